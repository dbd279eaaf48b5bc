/* The bell that keeps the service’s callbacks until the agent has seen them. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_USER_NOTICES (cpt_user_notices_get_type ())
G_DECLARE_FINAL_TYPE (CptUserNotices, cpt_user_notices, CPT, USER_NOTICES, AdwBin)

void cpt_user_notices_start (CptUserNotices *self, CptDesk *desk);
void cpt_user_notices_popup (CptUserNotices *self);

G_END_DECLS
