#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/cardholders/cpt-scope-changes.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-text.h"
#include "features/search/cpt-known-people.h"

struct _CptAssociationsPage
{
  CptScopePage parent_instance;
  GtkEditable *holder_entry;
  CptChooser *role;
  CptChooser *user_status;
  CptChooser *holder_status;
  CptChooser *issuer;
  CptRecordList *list;
  GtkWidget *add_button;
  GtkWidget *actions;
  GtkButton *toggle_button;

  gboolean has_issuers;
};

G_DEFINE_FINAL_TYPE (CptAssociationsPage, cpt_associations_page, CPT_TYPE_SCOPE_PAGE)

#define FORM CPT_RESOURCE ("cardholders/association-form.ui")

static void
selection_changed_cb (CptAssociationsPage *self)
{
  g_autoptr (CptAssociation) selected = cpt_record_list_dup_selected (self->list);

  gtk_widget_set_sensitive (self->actions, selected != NULL);
  gtk_button_set_label (self->toggle_button, selected != NULL && cpt_association_get_user_status (selected) ==
                                                                     CPT_ACTIVITY_INACTIVE
                                                 ? _ ("Activate")
                                                 : _ ("Deactivate"));
}

static void
issuers_cb (GObject *issuers, GAsyncResult *result, gpointer user_data)
{
  CptAssociationsPage *self = user_data;

  if (!cpt_scope_page_load_all_finish (CPT_PAGED_LIST (issuers), result, NULL))
    return;
  self->has_issuers = TRUE;
  cpt_chooser_set_records (self->issuer, G_LIST_MODEL (issuers));
}

static void
rows_added_cb (CptAssociationsPage *self, guint position, guint removed, guint added, GListModel *rows)
{
  for (guint i = position; i < position + added; i++)
    {
      g_autoptr (CptAssociation) association = g_list_model_get_item (rows, i);

      cpt_known_people_add_holder (cpt_scope_page_get_desk (self), association,
                                   cpt_record_get_text (cpt_scope_page_get_scope (self), "context-id"));
    }
}

static void
load (CptScopePage *page)
{
  CptAssociationsPage *self = CPT_ASSOCIATIONS_PAGE (page);
  gboolean has_context = cpt_record_has (cpt_scope_page_get_scope (self), "context-id");
  g_autoptr (CptCardholdersFilter) none = g_object_new (CPT_TYPE_CARDHOLDERS_FILTER, NULL);
  g_autoptr (CptCardholdersFilter) filter = g_object_new (
      CPT_TYPE_CARDHOLDERS_FILTER, "role", cpt_chooser_get_value (self->role), "user-status",
      cpt_chooser_get_value (self->user_status), "holder-status", cpt_chooser_get_value (self->holder_status),
      "issuer-id", cpt_chooser_get_value (self->issuer), NULL);
  g_autoptr (GListModel) rows = has_context
                                    ? G_LIST_MODEL (cpt_scope_page_list (self, CPT_NOUN_ASSOCIATIONS, filter))
                                    : G_LIST_MODEL (g_list_store_new (CPT_TYPE_ASSOCIATION));

  g_object_set (self->list, "empty-title", has_context ? _ ("No association") : _ ("No customer to act for"),
                "empty-description",
                has_context ? _ ("Add one to act on a cardholder.")
                            : _ ("Open a cardholder by their id, or choose the customer for whom you act."),
                NULL);
  cpt_change_set_sensitive (self->add_button, has_context);
  g_signal_connect_object (rows, "items-changed", G_CALLBACK (rows_added_cb), self, G_CONNECT_SWAPPED);
  cpt_record_list_set_model (self->list, rows, has_context && !cpt_record_equal (filter, none));
  if (has_context && !self->has_issuers)
    cpt_scope_page_load_all_async (self, CPT_NOUN_ISSUERS, issuers_cb);
}

static void
open_typed_cb (CptAssociationsPage *self)
{
  g_autofree char *id = cpt_text_compact (gtk_editable_get_text (self->holder_entry), NULL);

  if (cpt_text_is_digits (id))
    cpt_open (self, "cardholders", id);
  else
    cpt_toast (self, _ ("A cardholder id is made of digits only."));
}

static char *
locate_cb (CptAssociationsPage *self, CptAssociation *row)
{
  return cpt_record_has (row, "holder-id")
             ? g_strconcat ("cardholders/", cpt_record_get_text (row, "holder-id"), "@",
                            cpt_record_get_text (cpt_scope_page_get_scope (self), "context-id"), NULL)
             : NULL;
}

static void
open_cb (CptAssociationsPage *self)
{
  g_autoptr (CptAssociation) selected = cpt_record_list_dup_selected (self->list);

  if (selected != NULL && cpt_record_has (selected, "holder-id"))
    gtk_widget_activate_action (GTK_WIDGET (self), "cardholders.open-associated", "s",
                                cpt_record_get_text (selected, "holder-id"));
}

void
cpt_associations_page_add (CptAssociationsPage *self)
{
  if (gtk_widget_get_sensitive (self->add_button))
    cpt_scope_page_edit (self, FORM, cpt_draft_new (CPT_TYPE_ASSOCIATION), _ ("New association"));
}

static void
edit_cb (CptAssociationsPage *self)
{
  g_autoptr (CptAssociation) selected = cpt_record_list_dup_selected (self->list);

  cpt_scope_page_edit (self, FORM, cpt_draft_new_for (selected), _ ("Association"));
}

static void
toggled_cb (GObject *service, GAsyncResult *result, gpointer change)
{
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (CptRecord) changed = cpt_cardholders_save_finish (result, &error);

  cpt_scope_page_end_change (change, error);
}

static void
toggle_cb (CptAssociationsPage *self)
{
  g_autoptr (CptAssociation) selected = cpt_record_list_dup_selected (self->list);
  g_autoptr (CptDraft) draft = cpt_draft_new_for (selected);
  gboolean activates = cpt_association_get_user_status (selected) == CPT_ACTIVITY_INACTIVE;

  cpt_draft_set_text (draft, "user-status", activates ? "active" : "inactive");
  cpt_cardholders_save_async (
      cpt_scope_page_get_service (self), cpt_scope_page_get_scope (self), draft, toggled_cb,
      cpt_scope_page_begin_change (self, activates ? _ ("The association is active on the user’s side")
                                                   : _ ("The association is inactive")));
}

static void
remove_cb (CptAssociationsPage *self)
{
  g_autoptr (CptAssociation) selected = cpt_record_list_dup_selected (self->list);
  g_autofree char *id = cpt_record_format (selected, "holder-id");
  g_autofree char *body =
      g_strdup_printf (_ ("The user will no longer have this role for cardholder %s."), id);

  cpt_scope_page_delete (self, selected, _ ("Remove this association?"), body, _ ("_Remove"),
                         _ ("The association was removed"));
}

static void
cpt_associations_page_class_init (CptAssociationsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("cardholders/associations-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, holder_entry);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, role);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, user_status);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, holder_status);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, issuer);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, list);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, add_button);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, actions);
  gtk_widget_class_bind_template_child (widget_class, CptAssociationsPage, toggle_button);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, selection_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_typed_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_cb);
  gtk_widget_class_bind_template_callback (widget_class, edit_cb);
  gtk_widget_class_bind_template_callback (widget_class, toggle_cb);
  gtk_widget_class_bind_template_callback (widget_class, remove_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_associations_page_add);
  gtk_widget_class_bind_template_callback (widget_class, cpt_scope_page_reload);
}

static void
cpt_associations_page_init (CptAssociationsPage *self)
{
  const CptColumnSpec columns[] = {
    { "name", NULL, CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE, .characters = 16 },
    { "holder-id", _ ("Id"), CPT_COLUMN_SORT_HERE, 2, 12 },
    { "issuer", NULL, CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE, 1, 14 },
    { "role", NULL, CPT_COLUMN_SORT_HERE },
    { "user-status", NULL, CPT_COLUMN_SORT_HERE, .characters = 20 },
    { "holder-status", NULL, CPT_COLUMN_SORT_HERE, .characters = 20 },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->role, cpt_association_roles);
  cpt_chooser_add_choices (self->user_status, cpt_activity_choices);
  cpt_chooser_add_choices (self->holder_status, cpt_activity_choices);
  cpt_record_list_add_columns (self->list, CPT_TYPE_ASSOCIATION, columns, G_N_ELEMENTS (columns));
}
