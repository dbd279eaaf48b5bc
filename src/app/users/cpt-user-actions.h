#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

/* Asks for a reason, or for the three terms, then acts. @action: neither CPT_USER_CLOSE nor CPT_USER_FREEZE.
 */
void cpt_user_action_present (gpointer parent, CptUser *user, CptUserAction action);

G_END_DECLS
