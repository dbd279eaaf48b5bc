#include "app/users/cpt-user-statement-saver.h"
#include "app/users/cpt-user-tab.h"

G_DECLARE_FINAL_TYPE (CptUserStatementsTab, cpt_user_statements_tab, CPT, USER_STATEMENTS_TAB, CptUserTab)

struct _CptUserStatementsTab
{
  CptUserTab parent_instance;
  CptUserStatementSaver *saver;
};

G_DEFINE_FINAL_TYPE (CptUserStatementsTab, cpt_user_statements_tab, CPT_TYPE_USER_TAB)

static void
load (CptUserTab *tab, CptDesk *desk, CptUser *user, GCancellable *cancellable)
{
  cpt_user_statement_saver_set_user (CPT_USER_STATEMENTS_TAB (tab)->saver, desk,
                                     cpt_record_get_text (user, "id"));
}

static void
cpt_user_statements_tab_class_init (CptUserStatementsTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_USER_TAB_CLASS (klass)->load = load;
  g_type_ensure (CPT_TYPE_USER_STATEMENT_SAVER);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/statements-tab.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementsTab, saver);
}

static void
cpt_user_statements_tab_init (CptUserStatementsTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
