/* The customer’s accounts in the accounts service. */

#include <glib/gi18n.h>

#include "app/users/cpt-customer-view.h"
#include "services/accounts/cpt-account-kind.h"
#include "services/cpt-services.h"

G_DECLARE_FINAL_TYPE (CptLinkedAccounts, cpt_linked_accounts, CPT, LINKED_ACCOUNTS, CptCustomerView)

struct _CptLinkedAccounts
{
  CptCustomerView parent_instance;
  GtkMenuButton *new_button;
  GtkLabel *basis;
  CptPanel *panel;
  CptItemList *list;
  CptExportButton *export_button;
};

G_DEFINE_FINAL_TYPE (CptLinkedAccounts, cpt_linked_accounts, CPT_TYPE_CUSTOMER_VIEW)

static void
update (CptCustomerView *view, CptCustomer *customer)
{
  CptLinkedAccounts *self = CPT_LINKED_ACCOUNTS (view);
  GListModel *accounts = cpt_customer_get_items (customer, CPT_CUSTOMER_ACCOUNTS);
  const GError *error = cpt_customer_get_error (customer, CPT_CUSTOMER_ACCOUNTS);
  gboolean is_set_up = cpt_desk_has_service (cpt_customer_get_desk (customer), CPT_SERVICE_ACCOUNTS);

  gtk_label_set_text (self->basis, is_set_up ? _ ("Those that have this user as an owner or in another role.")
                                             : _ ("The accounts service is not set up in this profile."));
  gtk_widget_set_visible (GTK_WIDGET (self->panel), is_set_up);
  gtk_widget_set_visible (GTK_WIDGET (self->new_button),
                          is_set_up && !cpt_user_is_closed (cpt_customer_get_user (customer)));
  cpt_item_list_set_model (self->list, accounts);
  cpt_export_button_offer (self->export_button, accounts, _ ("Accounts"));
  if (accounts != NULL)
    cpt_panel_show_content (self->panel);
  else if (error != NULL && !cpt_customer_is_loading (customer, CPT_CUSTOMER_ACCOUNTS))
    cpt_panel_show_error (self->panel, error);
  else
    cpt_panel_show_loading (self->panel);
}

static char *
locate_cb (CptItemList *list, CptRecord *account)
{
  return g_strjoin ("/", "accounts", cpt_record_get_text (account, "kind"),
                    cpt_record_get_text (account, "id"), NULL);
}

static void
activated_cb (CptLinkedAccounts *self, CptRecord *account)
{
  g_autofree char *location = locate_cb (self->list, account);

  cpt_open (self, location, NULL);
}

static void
cpt_linked_accounts_class_init (CptLinkedAccountsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_CUSTOMER_VIEW_CLASS (klass)->parts = 1U << CPT_CUSTOMER_ACCOUNTS;
  CPT_CUSTOMER_VIEW_CLASS (klass)->update = update;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/linked-accounts.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLinkedAccounts, new_button);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedAccounts, basis);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedAccounts, panel);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedAccounts, list);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedAccounts, export_button);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_customer_view_retry);
}

static void
cpt_linked_accounts_init (CptLinkedAccounts *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  for (CptAccountKindId id = CPT_ACCOUNT_PARTY; id <= CPT_ACCOUNT_FINANCIAL; id++)
    {
      g_autofree char *action = g_strconcat ("customer.new-account::", cpt_account_kind_get (id)->word, NULL);

      g_menu_append (menu, cpt_translate (cpt_account_kind_get (id)->creation_title), action);
    }
  gtk_menu_button_set_menu_model (self->new_button, G_MENU_MODEL (menu));
}
