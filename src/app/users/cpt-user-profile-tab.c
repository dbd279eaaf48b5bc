#include "app/users/cpt-user-tab.h"

G_DECLARE_FINAL_TYPE (CptUserProfileTab, cpt_user_profile_tab, CPT, USER_PROFILE_TAB, CptUserTab)

struct _CptUserProfileTab
{
  CptUserTab parent_instance;
  GtkWidget *person;
};

G_DEFINE_FINAL_TYPE (CptUserProfileTab, cpt_user_profile_tab, CPT_TYPE_USER_TAB)

static void
load (CptUserTab *tab, CptDesk *desk, CptUser *user, GCancellable *cancellable)
{
  gtk_widget_set_visible (CPT_USER_PROFILE_TAB (tab)->person,
                          cpt_record_has (user, "last-name") || cpt_record_has (user, "email"));
}

static void
cpt_user_profile_tab_class_init (CptUserProfileTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_USER_TAB_CLASS (klass)->load = load;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/profile-tab.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserProfileTab, person);
}

static void
cpt_user_profile_tab_init (CptUserProfileTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
