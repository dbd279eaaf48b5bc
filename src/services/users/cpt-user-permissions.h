/* What may be done to a user, by their status. */

#pragma once

#include "desk/cpt-permission.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

/* @user: (nullable): NULL when it could not be read. @error says why for CPT_PERMISSION_REFUSED. */
CptPermission cpt_user_permit_edit (CptUser *user, GError **error);
CptPermission cpt_user_permit_action (CptUser *user, CptUserAction action, GError **error);

/* Fails with a sentence that names @payer when no money may leave them. */
gboolean cpt_user_check_may_pay (CptUser *payer, GError **error);

G_END_DECLS
