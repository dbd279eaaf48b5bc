#include "app/users/cpt-customer-view.h"
#include "app/users/cpt-user-tab.h"

G_DECLARE_FINAL_TYPE (CptUserTimelineTab, cpt_user_timeline_tab, CPT, USER_TIMELINE_TAB, CptUserTab)

struct _CptUserTimelineTab
{
  CptUserTab parent_instance;
};

G_DEFINE_FINAL_TYPE (CptUserTimelineTab, cpt_user_timeline_tab, CPT_TYPE_USER_TAB)

static void
cpt_user_timeline_tab_class_init (CptUserTimelineTabClass *klass)
{
}

static void
cpt_user_timeline_tab_init (CptUserTimelineTab *self)
{
  adw_bin_set_child (ADW_BIN (self), g_object_new (cpt_customer_history_get_type (), NULL));
}
