#include "app/users/cpt-customer-view.h"
#include "app/users/cpt-sheet.h"
#include "app/users/cpt-user-tab.h"

G_DECLARE_FINAL_TYPE (CptUserAccountsTab, cpt_user_accounts_tab, CPT, USER_ACCOUNTS_TAB, CptUserTab)

struct _CptUserAccountsTab
{
  CptUserTab parent_instance;
};

G_DEFINE_FINAL_TYPE (CptUserAccountsTab, cpt_user_accounts_tab, CPT_TYPE_USER_TAB)

static void
cpt_user_accounts_tab_class_init (CptUserAccountsTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (cpt_user_bank_accounts_get_type ());
  g_type_ensure (cpt_linked_accounts_get_type ());
  g_type_ensure (cpt_linked_holder_get_type ());
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/accounts-tab.ui"));
  gtk_widget_class_bind_template_callback (widget_class, cpt_sheet_present_record);
}

static void
cpt_user_accounts_tab_init (CptUserAccountsTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
