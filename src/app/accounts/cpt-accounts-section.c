/* Its locations are KIND, KIND/ID, and an account's ID alone. */

#include <glib/gi18n.h>

#include "app/accounts/cpt-account-form.h"
#include "app/accounts/cpt-account-list.h"
#include "app/accounts/cpt-account-page.h"
#include "app/shell/cpt-sections.h"
#include "app/widgets/cpt-widgets.h"
#include "desk/cpt-team.h"
#include "services/accounts/cpt-accounts-hub.h"

#define CPT_TYPE_ACCOUNTS_SECTION (cpt_accounts_section_get_type ())
G_DECLARE_FINAL_TYPE (CptAccountsSection, cpt_accounts_section, CPT, ACCOUNTS_SECTION, CptSection)

struct _CptAccountsSection
{
  CptSection parent_instance;
  CptSplit *split;
  CptAccountList *list;
  CptAccountPage *page;
  CptErrorBar *hub_bar;
  gboolean page_is_stale;
};

G_DEFINE_FINAL_TYPE (CptAccountsSection, cpt_accounts_section, CPT_TYPE_SECTION)

/* @id: (nullable) */
static void
show (CptAccountsSection *self, const CptAccountKind *kind, const char *id)
{
  g_autofree char *location = g_strjoin ("/", kind->word, id, NULL);

  cpt_account_list_set_kind (self->list, kind);
  cpt_account_list_highlight (self->list, id);
  cpt_account_page_show (self->page, kind, id);
  cpt_section_set_id (self, location);
  cpt_split_show (self->split, id != NULL ? location : NULL);
}

static void
selected_cb (CptAccountsSection *self, CptRecord *resource)
{
  show (self, cpt_account_resource_get_kind (resource), cpt_record_get_text (resource, "id"));
}

static void
clear_page (CptAccountsSection *self)
{
  show (self, cpt_account_list_get_kind (self->list), NULL);
}

static void
changed_cb (CptAccountsSection *self)
{
  cpt_account_list_refresh (self->list);
}

static void
deleted_cb (CptAccountsSection *self)
{
  clear_page (self);
  cpt_account_list_refresh (self->list);
}

static void
open_location (CptSection *section, const char *location)
{
  CptAccountsSection *self = CPT_ACCOUNTS_SECTION (section);
  g_auto (GStrv) parts = g_strsplit (location, "/", 2);
  const CptAccountKind *kind = cpt_account_kind_find (parts[0]);
  g_autoptr (CptAccountReference) reference = g_object_new (CPT_TYPE_ACCOUNT_REFERENCE, "id", location, NULL);

  if (kind != NULL)
    show (self, kind, parts[1]);
  else
    cpt_account_page_follow (self->page, reference);
}

/* After a failure only the agent asks again, or a declined sign-in would come back each time its prompt
 * closed. */
static void
catch_up (CptSection *section)
{
  CptAccountsSection *self = CPT_ACCOUNTS_SECTION (section);
  gboolean with_page = self->page_is_stale;

  self->page_is_stale = FALSE;
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || cpt_account_list_get_kind (self->list) == NULL)
    return;
  if (!cpt_account_list_has_failed (self->list))
    cpt_account_list_refresh (self->list);
  if (with_page && !cpt_account_page_has_failed (self->page))
    cpt_account_page_refresh (self->page);
}

static void
refresh_soon (CptAccountsSection *self, gboolean with_page)
{
  self->page_is_stale |= with_page;
  cpt_section_catch_up_soon (self);
}

static void
notified_cb (CptAccountsSection *self, const char *kind, const char *id)
{
  if (cpt_account_kind_find (kind) == cpt_account_list_get_kind (self->list))
    refresh_soon (self, id == NULL || g_strcmp0 (id, cpt_account_page_get_id (self->page)) == 0);
}

static void
entry_changed_cb (CptAccountsSection *self, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "service", "accounts") && cpt_record_is (entry, "outcome", "done"))
    refresh_soon (self, cpt_record_is (entry, "target", cpt_account_page_get_id (self->page)));
}

/* Even with a hub: the callback may not be reachable, and most creations and deletions are not notified. */
static void
window_active_cb (CptAccountsSection *self, GParamSpec *pspec, GtkWindow *window)
{
  if (gtk_window_is_active (window))
    refresh_soon (self, TRUE);
}

static void
map_cb (CptAccountsSection *self)
{
  if (cpt_account_list_get_kind (self->list) != NULL)
    refresh_soon (self, TRUE);
}

static void
hub_state_cb (CptAccountsSection *self, CptAccountsHub *hub)
{
  const GError *error = cpt_accounts_hub_get_error (hub);
  /* Translators: %s is a whole sentence that gives the cause */
  g_autofree char *text =
      error != NULL ? g_strdup_printf (_ ("No live updates; press F5 to refresh. %s"), error->message) : NULL;

  cpt_error_bar_show_note (self->hub_bar, text);
}

static void
refresh (CptSection *section)
{
  CptAccountsSection *self = CPT_ACCOUNTS_SECTION (section);

  cpt_account_list_refresh (self->list);
  cpt_account_page_refresh (self->page);
  cpt_accounts_hub_start (cpt_accounts_hub_get (cpt_section_get_desk (self)));
}

static void
created_cb (gpointer self, CptRecord *resource)
{
  selected_cb (self, resource);
  cpt_account_list_bring_in (CPT_ACCOUNTS_SECTION (self)->list, cpt_record_get_text (resource, "id"));
}

static void
create (CptSection *section)
{
  g_autoptr (CptDraft) draft =
      cpt_draft_new (cpt_account_list_get_kind (CPT_ACCOUNTS_SECTION (section)->list)->get_type ());

  cpt_account_form_present (section, draft, created_cb);
}

static void
focus_filter (CptSection *section)
{
  gtk_widget_grab_focus (GTK_WIDGET (CPT_ACCOUNTS_SECTION (section)->list));
}

static void
start (CptSection *section)
{
  CptAccountsSection *self = CPT_ACCOUNTS_SECTION (section);
  CptDesk *desk = cpt_section_get_desk (self);
  CptAccountsHub *hub = cpt_accounts_hub_get (desk);

  g_signal_connect_object (hub, "changed", G_CALLBACK (notified_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (hub, "state-changed", G_CALLBACK (hub_state_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_widget_get_root (GTK_WIDGET (self)), "notify::is-active",
                           G_CALLBACK (window_active_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "missed", G_CALLBACK (map_cb), self);
  cpt_account_list_set_up (self->list, cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS), CPT_ACCOUNT_PARTY,
                           CPT_ACCOUNT_MEDIA);
  show (self, cpt_account_kind_get (CPT_ACCOUNT_BILLING), NULL);
  cpt_accounts_hub_start (hub);
}

static void
cpt_accounts_section_class_init (CptAccountsSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  section_class->start = start;
  section_class->open = open_location;
  section_class->refresh = refresh;
  section_class->catch_up = catch_up;
  section_class->create = create;
  section_class->focus_filter = focus_filter;

  g_type_ensure (CPT_TYPE_ACCOUNT_LIST);
  g_type_ensure (CPT_TYPE_ACCOUNT_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("accounts/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptAccountsSection, split);
  gtk_widget_class_bind_template_child (widget_class, CptAccountsSection, list);
  gtk_widget_class_bind_template_child (widget_class, CptAccountsSection, page);
  gtk_widget_class_bind_template_child (widget_class, CptAccountsSection, hub_bar);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, clear_page);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, deleted_cb);
  gtk_widget_class_bind_template_callback (widget_class, map_cb);
}

static void
cpt_accounts_section_init (CptAccountsSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const CptSectionInfo cpt_accounts_section_info = {
  .name = "accounts",
  .label = N_ ("Accounts"),
  .service = CPT_SERVICE_ACCOUNTS,
  .get_type = cpt_accounts_section_get_type,
};
