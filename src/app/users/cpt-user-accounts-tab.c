#include "app/users/cpt-customer-view.h"
#include "app/users/cpt-user-tab.h"
#include "core/cpt-error.h"
#include "services/users/cpt-users-service.h"

G_DECLARE_FINAL_TYPE (CptUserAccountsTab, cpt_user_accounts_tab, CPT, USER_ACCOUNTS_TAB, CptUserTab)

struct _CptUserAccountsTab
{
  CptUserTab parent_instance;
  CptItemList *bank_accounts;
  CptErrorBar *error_bar;
};

G_DEFINE_FINAL_TYPE (CptUserAccountsTab, cpt_user_accounts_tab, CPT_TYPE_USER_TAB)

/* Until then, or on a service without this route, the list shows the references that the user holds. */
static void
bank_accounts_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptUserAccountsTab *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) accounts = cpt_client_fetch_finish (service, result, &error);

  if (accounts != NULL && g_list_model_get_n_items (accounts) > 0)
    cpt_item_list_set_model (self->bank_accounts, accounts);
  else if (error != NULL && !cpt_error_is_cancelled (error) && !cpt_users_error_is_unsupported (error))
    cpt_error_bar_show_error (self->error_bar, error);
}

static void
load (CptUserTab *tab, CptDesk *desk, CptUser *user, GCancellable *cancellable)
{
  cpt_error_bar_show_error (CPT_USER_ACCOUNTS_TAB (tab)->error_bar, NULL);
  if (!cpt_user_is_closed (user))
    cpt_users_service_list_bank_accounts_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS),
                                                cpt_record_get_text (user, "id"), cancellable,
                                                bank_accounts_cb, tab);
}

static void
cpt_user_accounts_tab_class_init (CptUserAccountsTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_USER_TAB_CLASS (klass)->load = load;
  g_type_ensure (cpt_linked_accounts_get_type ());
  g_type_ensure (cpt_linked_holder_get_type ());
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/accounts-tab.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserAccountsTab, bank_accounts);
  gtk_widget_class_bind_template_child (widget_class, CptUserAccountsTab, error_bar);
  gtk_widget_class_bind_template_callback (widget_class, cpt_user_tab_show_item);
}

static void
cpt_user_accounts_tab_init (CptUserAccountsTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
