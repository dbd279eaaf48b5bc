#include "app/users/cpt-customer-actions.h"

#include <glib/gi18n.h>

#include "app/accounts/cpt-account-form.h"
#include "app/payments/cpt-payment-dialogs.h"
#include "app/users/cpt-dossier-dialog.h"
#include "app/widgets/cpt-change-lock.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/customer/cpt-customer-drafts.h"
#include "features/customer/cpt-customer-notes.h"
#include "services/cpt-services.h"

/* The page and each of its dialogs hold their customer, since the page may move on under a dialog. */
static CptCustomer *
get_customer (gpointer widget)
{
  return g_object_get_data (widget, "customer");
}

static void
set_customer (gpointer widget, CptCustomer *customer)
{
  g_object_set_data_full (widget, "customer", customer != NULL ? g_object_ref (customer) : NULL,
                          customer != NULL ? g_object_unref : NULL);
}

static CptDesk *
get_desk (gpointer widget)
{
  return cpt_customer_get_desk (get_customer (widget));
}

static const char *
get_user_id (gpointer widget)
{
  return cpt_record_get_text (cpt_customer_get_user (get_customer (widget)), "id");
}

/* Only if @page still shows the customer that a form was about. @user_id: (nullable) */
static void
turn_to_tab (GtkWidget *page, const char *user_id, const char *tab)
{
  if (get_customer (page) != NULL && g_strcmp0 (get_user_id (page), user_id) == 0)
    gtk_widget_activate_action (page, "user.show-tab", "s", tab);
}

static void
note_added_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptCustomerNote) note = cpt_notes_add_finish (result, &error);

  if (note != NULL)
    turn_to_tab (g_object_get_data (G_OBJECT (form), "page"), get_user_id (form), "timeline");
  cpt_form_finish (form, error);
  cpt_desk_announce (get_desk (form), "notes");
}

static void
add_note (CptForm *form)
{
  cpt_notes_add_async (get_desk (form), get_user_id (form),
                       cpt_record_get_text (cpt_form_get_record (form), "text"), note_added_cb,
                       g_object_ref (form));
}

static void
link_saved_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;

  cpt_cardholder_link_save_finish (result, &error);
  cpt_form_finish (form, error);
  cpt_desk_announce (get_desk (form), "links");
}

static void
save_link (CptForm *form)
{
  g_autoptr (CptCardholderLink) link = cpt_record_copy (cpt_form_get_record (form));

  cpt_record_set_int (link, "version", GPOINTER_TO_INT (g_object_get_data (G_OBJECT (form), "replaces")));
  cpt_cardholder_link_save_async (get_desk (form), get_user_id (form), link, link_saved_cb,
                                  g_object_ref (form));
}

/* The page may move on, so the form names its customer. */
static CptForm *
present_form (GtkWidget *page, const char *resource, GType type, void (*submit) (CptForm *form))
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (resource);
  CptForm *form = CPT_FORM (gtk_builder_get_object (builder, "form"));
  g_autoptr (CptDraft) draft = cpt_draft_new (type);

  set_customer (form, get_customer (page));
  cpt_record_view_set_record (gtk_builder_get_object (builder, "who"),
                              cpt_customer_get_user (get_customer (page)));
  g_object_set_data_full (G_OBJECT (form), "page", g_object_ref (page), g_object_unref);
  g_signal_connect (form, "submit", G_CALLBACK (submit), NULL);
  cpt_form_present (form, page, draft);
  return form;
}

static void
note_action (GtkWidget *page, const char *name, GVariant *parameter)
{
  g_autofree char *key = g_strconcat ("note/", get_user_id (page), NULL);

  cpt_form_keep_input (
      present_form (page, CPT_RESOURCE ("users/note-form.ui"), CPT_TYPE_CUSTOMER_NOTE, add_note), key,
      get_user_id (page));
}

static void
link_answered_cb (GObject *form, GAsyncResult *result, gpointer user_data)
{
  (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT ? save_link : cpt_form_hand_back) (CPT_FORM (form));
}

static void
holder_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  static const char *const fields[] = { "name", "email", "phone", NULL };
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptCardholder) holder = cpt_cardholder_link_read_finish (result, &error);
  CptUser *user = cpt_customer_get_user (get_customer (form));

  if (!gtk_widget_get_visible (GTK_WIDGET (form)))
    return;
  if (holder == NULL)
    {
      cpt_form_finish (form, error);
      return;
    }

  GtkBox *both = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 10));
  gtk_box_append (both, cpt_label_new (_ ("User"), "heading"));
  gtk_box_append (both, cpt_summary_new (user, fields));
  gtk_box_append (both, cpt_label_new (_ ("Cardholder"), "heading"));
  gtk_box_append (both, cpt_summary_new (holder, fields));
  cpt_ask_async (form,
                 &(CptQuestion){ .heading = _ ("Is this the same person?"),
                                 .body = cpt_cardholder_describe_agreement (holder, user),
                                 .accept = _ ("_Link them"),
                                 .destructive = !cpt_cardholder_agrees_with (holder, user),
                                 .extra = GTK_WIDGET (both) },
                 link_answered_cb, NULL);
}

static void
read_holder (CptForm *form)
{
  cpt_cardholder_link_read_async (get_desk (form), cpt_form_get_record (form),
                                  cpt_desk_get_cancellable (get_desk (form)), holder_cb, g_object_ref (form));
}

/* It replaces the link that the page showed when it opened, and no other. */
static void
link_action (GtkWidget *page, const char *name, GVariant *parameter)
{
  GListModel *links = cpt_customer_get_items (get_customer (page), CPT_CUSTOMER_LINK);
  g_autoptr (CptCardholderLink) shown = links != NULL ? g_list_model_get_item (links, 0) : NULL;
  g_autofree char *key = g_strconcat ("link/", get_user_id (page), NULL);
  CptForm *form =
      present_form (page, CPT_RESOURCE ("users/link-form.ui"), CPT_TYPE_CARDHOLDER_LINK, read_holder);

  g_object_set_data (G_OBJECT (form), "replaces",
                     GINT_TO_POINTER (shown != NULL ? cpt_record_get_int (shown, "version") : 0));
  cpt_form_claim (form, key);
}

/* @page: (transfer full). @error: (transfer full) (nullable) */
static void
end_removal (GtkWidget *page, const char *topic, GError *error)
{
  if (error != NULL)
    cpt_show_error (page, _ ("Nothing was removed"), error);
  if (!cpt_widget_is_dropped (page))
    cpt_desk_announce (cpt_widget_get_desk (page), topic);
  g_clear_error (&error);
  g_object_unref (page);
}

static void
note_deleted_cb (GObject *db, GAsyncResult *result, gpointer page)
{
  GError *error = NULL;

  cpt_notes_delete_finish (result, &error);
  end_removal (page, "notes", error);
}

static void
link_removed_cb (GObject *db, GAsyncResult *result, gpointer page)
{
  GError *error = NULL;

  cpt_cardholder_link_remove_finish (result, &error);
  end_removal (page, "links", error);
}

static void
removal_answered_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptRecord) record = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || get_customer (page) == NULL)
    return;
  if (CPT_IS_CUSTOMER_NOTE (record))
    cpt_notes_delete_async (get_desk (page), cpt_record_get_text (record, "id"), note_deleted_cb,
                            g_object_ref (page));
  else
    cpt_cardholder_link_remove_async (get_desk (page), CPT_CARDHOLDER_LINK (record), link_removed_cb,
                                      g_object_ref (page));
}

static void
ask_to_remove (GtkWidget *page, CptCustomerPart part, const char *id, const CptQuestion *question)
{
  GListModel *records = cpt_customer_get_items (get_customer (page), part);

  for (guint i = 0; records != NULL && i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);

      if (cpt_record_is (record, "id", id))
        cpt_ask_async (page, question, removal_answered_cb, g_steal_pointer (&record));
    }
}

static void
delete_note_action (GtkWidget *page, const char *name, GVariant *id)
{
  ask_to_remove (
      page, CPT_CUSTOMER_NOTES, g_variant_get_string (id, NULL),
      &(CptQuestion){ .heading = _ ("Delete this note?"), .accept = _ ("_Delete"), .destructive = TRUE });
}

static void
unlink_action (GtkWidget *page, const char *name, GVariant *parameter)
{
  ask_to_remove (page, CPT_CUSTOMER_LINK, get_user_id (page),
                 &(CptQuestion){ .heading = _ ("Remove the link to this cardholder?"),
                                 .body = _ ("Neither record is changed."),
                                 .accept = _ ("_Remove") });
}

static void
payment_action (GtkWidget *page, const char *name, GVariant *parameter)
{
  g_autoptr (CptDraft) draft = cpt_customer_draft_payment (get_customer (page));

  cpt_order_form_present_for (page, draft, get_user_id (page));
}

static void
account_saved (gpointer page, CptRecord *account)
{
  turn_to_tab (page, cpt_account_get_customer (account), "accounts");
}

static void
account_action (GtkWidget *page, const char *name, GVariant *kind)
{
  g_autoptr (CptDraft) draft = cpt_customer_draft_account (
      get_customer (page), cpt_account_kind_find (g_variant_get_string (kind, NULL)));

  cpt_account_form_present (page, draft, account_saved);
}

static void
journal_action (GtkWidget *page, const char *name, GVariant *parameter)
{
  cpt_open (page, "journal/customer", get_user_id (page));
}

static void
dossier_action (GtkWidget *page, const char *name, GVariant *parameter)
{
  cpt_dossier_dialog_present_for_user (page, cpt_customer_get_user (get_customer (page)));
}

static const struct
{
  const char *name;
  const char *parameter;
  GtkWidgetActionActivateFunc run;
  CptServiceId service;
  gboolean adds;
} actions[] = {
  { "customer.note", NULL, note_action, CPT_SERVICE_USERS, TRUE },
  { "customer.delete-note", "s", delete_note_action, CPT_SERVICE_USERS, FALSE },
  { "customer.journal", NULL, journal_action, CPT_SERVICE_USERS, FALSE },
  { "customer.dossier", NULL, dossier_action, CPT_SERVICE_USERS, FALSE },
  { "customer.link", NULL, link_action, CPT_SERVICE_CARDHOLDERS, TRUE },
  { "customer.unlink", NULL, unlink_action, CPT_SERVICE_USERS, FALSE },
  { "customer.new-payment", NULL, payment_action, CPT_SERVICE_PAYMENTS, TRUE },
  { "customer.new-account", "s", account_action, CPT_SERVICE_ACCOUNTS, TRUE },
};

void
cpt_customer_actions_install (GtkWidgetClass *page_class)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (page_class, actions[i].name, actions[i].parameter, actions[i].run);
  cpt_class_mark_changes (page_class, "customer.note", "customer.delete-note", "customer.link",
                          "customer.unlink", "customer.new-payment", "customer.new-account", NULL);
}

void
cpt_customer_actions_update (GtkWidget *page, CptCustomer *customer)
{
  set_customer (page, customer);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    (actions[i].run == journal_action || actions[i].run == dossier_action ? gtk_widget_action_set_enabled
                                                                          : cpt_change_set_enabled) (
        page, actions[i].name,
        customer != NULL && cpt_desk_has_service (get_desk (page), actions[i].service) &&
            !(actions[i].adds && cpt_user_is_closed (cpt_customer_get_user (customer))));
}
