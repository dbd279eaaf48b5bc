/* The accounts that a user holds in other banks. */

#include "app/users/cpt-customer-view.h"
#include "app/users/cpt-sheet.h"
#include "services/users/cpt-users-service.h"

G_DECLARE_FINAL_TYPE (CptUserBankAccounts, cpt_user_bank_accounts, CPT, USER_BANK_ACCOUNTS, CptCustomerView)

struct _CptUserBankAccounts
{
  CptCustomerView parent_instance;
  CptItemList *list;
  CptErrorBar *error_bar;
};

G_DEFINE_FINAL_TYPE (CptUserBankAccounts, cpt_user_bank_accounts, CPT_TYPE_CUSTOMER_VIEW)

/* Until they are read, or on a service without this route, the list shows the references that the user holds.
 */
static void
update (CptCustomerView *view, CptCustomer *customer)
{
  CptUserBankAccounts *self = CPT_USER_BANK_ACCOUNTS (view);
  CptUser *user = cpt_customer_get_user (customer);
  gboolean is_open = !cpt_user_is_closed (user);
  GListModel *accounts = cpt_customer_get_items (customer, CPT_CUSTOMER_BANK_ACCOUNTS);
  const GError *error = cpt_customer_get_error (customer, CPT_CUSTOMER_BANK_ACCOUNTS);

  cpt_item_list_set_model (self->list, is_open && accounts != NULL && g_list_model_get_n_items (accounts) > 0
                                           ? accounts
                                           : cpt_record_get_list (user, "bank-accounts"));
  cpt_error_bar_show_error (self->error_bar,
                            is_open && !cpt_users_error_is_unsupported (error) ? error : NULL);
}

static void
cpt_user_bank_accounts_class_init (CptUserBankAccountsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_CUSTOMER_VIEW_CLASS (klass)->parts = 1U << CPT_CUSTOMER_BANK_ACCOUNTS;
  CPT_CUSTOMER_VIEW_CLASS (klass)->update = update;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/bank-accounts.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserBankAccounts, list);
  gtk_widget_class_bind_template_child (widget_class, CptUserBankAccounts, error_bar);
  gtk_widget_class_bind_template_callback (widget_class, cpt_sheet_present_record);
}

static void
cpt_user_bank_accounts_init (CptUserBankAccounts *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
