#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/cases/cpt-related-cases.h"
#include "app/shell/cpt-sections.h"
#include "core/cpt-text.h"

#define CPT_TYPE_CARDHOLDERS_SECTION (cpt_cardholders_section_get_type ())
G_DECLARE_FINAL_TYPE (CptCardholdersSection, cpt_cardholders_section, CPT, CARDHOLDERS_SECTION, CptSection)

struct _CptCardholdersSection
{
  CptSection parent_instance;
  GtkLabel *context_label;
  GtkLabel *context_name;
  GtkStack *tabs;
  GtkStack *holders;
  CptAssociationsPage *associations;
  CptHolderPage *holder;
  CptSavedCardsPage *saved_cards;
  CptOwnProfilePage *own_profile;
  CptIssuersPage *issuers;

  CptHolderScope *scope; /* the user context in use */
  char *chosen_context;  /* (nullable): the agent's, which replaces the profile's */
  char *holder_id;       /* (nullable) */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptCardholdersSection, cpt_cardholders_section, CPT_TYPE_SECTION)

static CptCardholdersService *
get_service (CptCardholdersSection *self)
{
  return cpt_widget_get_client (self, CPT_SERVICE_CARDHOLDERS);
}

static const char *
get_context (CptCardholdersSection *self)
{
  return cpt_record_get_text (self->scope, "context-id");
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer self)
{
  g_autoptr (CptSignedOnUser) user = CPT_SIGNED_ON_USER (cpt_cardholders_get_finish (result, NULL));

  if (user != NULL)
    cpt_label_show (CPT_CARDHOLDERS_SECTION (self)->context_name, cpt_record_get_text (user, "name"));
}

/* @context_id: (nullable): NULL for the profile's. */
static void
use_context (CptCardholdersSection *self, const char *context_id)
{
  g_autoptr (CptHolderScope) scope = cpt_cardholders_make_scope (get_service (self), context_id, NULL);
  gpointer pages[] = { self->associations, self->saved_cards, self->own_profile, self->issuers };

  if (cpt_record_equal (scope, self->scope))
    return;
  g_set_object (&self->scope, scope);

  g_autofree char *text = get_context (self) != NULL
                              ? g_strdup_printf (_ ("For customer %s"), get_context (self))
                              : g_strdup (_ ("No customer to act for"));
  gtk_label_set_text (self->context_label, text);
  cpt_label_show (self->context_name, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    cpt_scope_page_set_scope (pages[i], cpt_section_get_desk (self), scope);
  if (get_context (self) != NULL)
    cpt_cardholders_get_async (get_service (self), scope, CPT_NOUN_USER, NULL,
                               cpt_cancellable_renew (&self->cancellable), user_cb, self);
}

/* The context is left out where it is the usual one. */
static void
update_location (CptCardholdersSection *self)
{
  if (cpt_widget_is_dropped (self) || self->scope == NULL)
    return;

  gboolean is_holders = gtk_stack_get_visible_child (self->tabs) == GTK_WIDGET (self->holders);
  const char *holder_id = is_holders ? self->holder_id : NULL;
  g_autoptr (CptHolderScope) usual = cpt_cardholders_make_scope (get_service (self), NULL, holder_id);
  g_autofree char *place = holder_id != NULL
                               ? g_strjoin ("/", holder_id, cpt_holder_page_get_tab (self->holder), NULL)
                               : g_strdup (is_holders ? "" : gtk_stack_get_visible_child_name (self->tabs));
  g_autofree char *id =
      g_strjoin ("@", place,
                 cpt_record_field_equal (usual, self->scope, "context-id") ? NULL : get_context (self), NULL);

  cpt_section_set_id (self, *id != '\0' ? id : NULL);
}

static void
turned_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  update_location (CPT_CARDHOLDERS_SECTION (widget));
}

/* @holder_id: (nullable): NULL for the associations. */
static void
show_holder (CptCardholdersSection *self, const char *holder_id)
{
  g_autoptr (CptHolderScope) scope = cpt_holder_scope_new (get_context (self), holder_id);

  cpt_text_replace (&self->holder_id, holder_id);
  if (holder_id != NULL)
    cpt_scope_page_set_scope (self->holder, cpt_section_get_desk (self), scope);
  cpt_stack_show (self->holders, holder_id != NULL ? "holder" : "associations");
  gtk_stack_set_visible_child (self->tabs, GTK_WIDGET (self->holders));
  update_location (self);
}

/* @id is HOLDER, HOLDER@CONTEXT, or a journal's target such as HOLDER/ACCOUNT; or the place of a card or
 * an account, as in cpt-case-links.h; or HOLDER/TAB; or the name of one of the section's own pages. */
static void
cpt_cardholders_section_open (CptSection *section, const char *id)
{
  CptCardholdersSection *self = CPT_CARDHOLDERS_SECTION (section);
  g_autofree char *holder_id = g_strndup (id, strcspn (id, "@/"));
  const char *at = strchr (id, '@');
  g_autoptr (CptHolderScope) scope = cpt_cardholders_make_scope (
      get_service (self), at != NULL && at[1] != '\0' ? at + 1 : self->chosen_context, holder_id);
  g_autofree char *location = g_strconcat ("cardholders/", id, NULL);
  g_autofree char *tab =
      id[strlen (holder_id)] == '/'
          ? g_strndup (id + strlen (holder_id) + 1, strcspn (id + strlen (holder_id) + 1, "@"))
          : NULL;
  GtkWidget *page = g_str_equal (holder_id, CPT_SAVED_CARD_TARGET)
                        ? GTK_WIDGET (self->saved_cards)
                        : gtk_stack_get_child_by_name (self->tabs, holder_id);

  if (page != NULL)
    {
      if (at != NULL)
        {
          use_context (self, at + 1);
          show_holder (self, NULL);
        }
      gtk_stack_set_visible_child (self->tabs, page);
    }
  else
    {
      use_context (self, cpt_record_get_text (scope, "context-id"));
      show_holder (self, cpt_record_get_text (scope, "holder-id"));
    }
  if (strstr (id, "/card/") != NULL || strstr (id, "/account/") != NULL)
    cpt_holder_page_show_tab (self->holder, strstr (id, "/card/") != NULL ? "cards" : "accounts");
  else if (tab != NULL)
    cpt_holder_page_show_tab (self->holder, tab);
  cpt_related_cases_seek (self, location);
}

static void
open_associated_action (GtkWidget *widget, const char *name, GVariant *holder_id)
{
  show_holder (CPT_CARDHOLDERS_SECTION (widget), g_variant_get_string (holder_id, NULL));
}

static void
show_associations_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  show_holder (CPT_CARDHOLDERS_SECTION (widget), NULL);
}

static void
name_context_action (GtkWidget *widget, const char *name, GVariant *user_name)
{
  cpt_label_show (CPT_CARDHOLDERS_SECTION (widget)->context_name, g_variant_get_string (user_name, NULL));
}

static void
context_submitted_cb (CptCardholdersSection *self, CptForm *form)
{
  cpt_text_replace (&self->chosen_context, cpt_record_get_text (cpt_form_get_record (form), "context-id"));
  cpt_form_finish (form, NULL);
  use_context (self, self->chosen_context);
  show_holder (self, NULL);
}

static void
switch_cb (CptCardholdersSection *self)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("cardholders/context-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_HOLDER_SCOPE);

  cpt_draft_set_text (draft, "context-id", get_context (self));
  cpt_draft_mark_pristine (draft);
  g_signal_connect_object (form, "submit", G_CALLBACK (context_submitted_cb), self, G_CONNECT_SWAPPED);
  cpt_form_present (form, self, draft);
}

/* A holder's own page is passed over: no change alters its heading. */
static gboolean
reload_if_concerned (GtkWidget *widget, gpointer entry)
{
  if (!CPT_IS_SCOPE_PAGE (widget) || CPT_IS_HOLDER_PAGE (widget))
    return TRUE;

  CptHolderScope *scope = cpt_scope_page_get_scope (widget);
  const char *target = cpt_record_get_text (entry, "target");
  g_autofree char *holder_id = target != NULL ? g_strndup (target, strcspn (target, "/")) : NULL;

  if (scope != NULL && (cpt_record_has (scope, "holder-id") ? cpt_record_is (scope, "holder-id", holder_id)
                                                            : !cpt_record_is (entry, "action", "funding")))
    cpt_scope_page_reload (widget);
  return FALSE;
}

static void
entry_changed_cb (GtkWidget *self, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "service", "cardholders") && cpt_record_is (entry, "outcome", "done") &&
      !cpt_record_is (entry, "action", "card-reveal"))
    cpt_widget_walk (self, reload_if_concerned, entry);
}

static void
cpt_cardholders_section_start (CptSection *section)
{
  g_signal_connect_object (cpt_desk_get_journal (cpt_section_get_desk (section)), "changed",
                           G_CALLBACK (entry_changed_cb), section, G_CONNECT_SWAPPED);
  use_context (CPT_CARDHOLDERS_SECTION (section), NULL);
  show_holder (CPT_CARDHOLDERS_SECTION (section), NULL);
}

static gboolean
reload_page (GtkWidget *widget, gpointer user_data)
{
  if (CPT_IS_SCOPE_PAGE (widget))
    cpt_scope_page_reload (widget);
  return !CPT_IS_SCOPE_PAGE (widget);
}

static void
cpt_cardholders_section_refresh (CptSection *section)
{
  cpt_widget_walk (GTK_WIDGET (section), reload_page, NULL);
}

static void
cpt_cardholders_section_create (CptSection *section)
{
  CptCardholdersSection *self = CPT_CARDHOLDERS_SECTION (section);

  if (gtk_widget_get_mapped (GTK_WIDGET (self->saved_cards)))
    cpt_saved_cards_page_add (self->saved_cards);
  else if (gtk_widget_get_mapped (GTK_WIDGET (self->associations)))
    cpt_associations_page_add (self->associations);
}

static gboolean
focus_search (GtkWidget *widget, gpointer user_data)
{
  if (GTK_IS_SEARCH_ENTRY (widget) && gtk_widget_get_mapped (widget))
    gtk_widget_grab_focus (widget);
  return gtk_widget_get_mapped (widget);
}

static void
cpt_cardholders_section_focus_filter (CptSection *section)
{
  cpt_widget_walk (GTK_WIDGET (section), focus_search, NULL);
}

static void
cpt_cardholders_section_dispose (GObject *object)
{
  CptCardholdersSection *self = CPT_CARDHOLDERS_SECTION (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->scope);
  g_clear_pointer (&self->chosen_context, g_free);
  g_clear_pointer (&self->holder_id, g_free);
  G_OBJECT_CLASS (cpt_cardholders_section_parent_class)->dispose (object);
}

static void
cpt_cardholders_section_class_init (CptCardholdersSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_cardholders_section_dispose;
  CPT_SECTION_CLASS (klass)->start = cpt_cardholders_section_start;
  CPT_SECTION_CLASS (klass)->open = cpt_cardholders_section_open;
  CPT_SECTION_CLASS (klass)->refresh = cpt_cardholders_section_refresh;
  CPT_SECTION_CLASS (klass)->create = cpt_cardholders_section_create;
  CPT_SECTION_CLASS (klass)->focus_filter = cpt_cardholders_section_focus_filter;
  g_type_ensure (CPT_TYPE_ASSOCIATIONS_PAGE);
  g_type_ensure (CPT_TYPE_HOLDER_PAGE);
  g_type_ensure (CPT_TYPE_SAVED_CARDS_PAGE);
  g_type_ensure (CPT_TYPE_OWN_PROFILE_PAGE);
  g_type_ensure (CPT_TYPE_ISSUERS_PAGE);
  gtk_widget_class_install_action (widget_class, "cardholders.open-associated", "s", open_associated_action);
  gtk_widget_class_install_action (widget_class, "cardholders.show-associations", NULL,
                                   show_associations_action);
  gtk_widget_class_install_action (widget_class, "cardholders.turned", NULL, turned_action);
  gtk_widget_class_install_action (widget_class, "cardholders.name-context", "s", name_context_action);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("cardholders/cardholders-section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, context_label);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, context_name);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, tabs);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, holders);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, associations);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, holder);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, saved_cards);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, own_profile);
  gtk_widget_class_bind_template_child (widget_class, CptCardholdersSection, issuers);
  gtk_widget_class_bind_template_callback (widget_class, switch_cb);
}

static void
cpt_cardholders_section_init (CptCardholdersSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (self->tabs, "notify::visible-child", G_CALLBACK (update_location), self,
                           G_CONNECT_SWAPPED);
}

const CptSectionInfo cpt_cardholders_section_info = {
  .name = "cardholders",
  .label = N_ ("Cardholders"),
  .service = CPT_SERVICE_CARDHOLDERS,
  .get_type = cpt_cardholders_section_get_type,
};
