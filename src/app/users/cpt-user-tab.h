/* One tab of a user’s page. Its record is the user. To add one, subclass this and add a row to the table
 * in cpt-user-detail.c. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

#define CPT_TYPE_USER_TAB (cpt_user_tab_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptUserTab, cpt_user_tab, CPT, USER_TAB, CptDetail)

struct _CptUserTabClass
{
  CptDetailClass parent_class;

  /* Optional. Called when the tab is in view and its user is new or was refreshed. @cancellable is
   * cancelled by the next load, and when the tab goes. */
  void (*load) (CptUserTab *self, CptDesk *desk, CptUser *user, GCancellable *cancellable);
};

/* Loads now if the tab is in view, or else when it next is. */
void cpt_user_tab_reload (CptUserTab *self);

GType cpt_user_profile_tab_get_type (void);
GType cpt_user_timeline_tab_get_type (void);
GType cpt_user_accounts_tab_get_type (void);
GType cpt_user_activity_tab_get_type (void);
GType cpt_user_statements_tab_get_type (void);

G_END_DECLS
