#include "services/users/cpt-user-permissions.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

CptPermission
cpt_user_permit_edit (CptUser *user, GError **error)
{
  /* A read that fails stops nothing, since a block may be urgent. */
  if (user == NULL)
    return CPT_PERMISSION_TOLERATED;
  if (cpt_user_is_closed (user))
    return cpt_permission_refuse (error,
                                  _ ("This user is closed, and can no longer be changed. Nothing was sent."));
  return CPT_PERMISSION_OFFERED;
}

CptPermission
cpt_user_permit_action (CptUser *user, CptUserAction action, GError **error)
{
  /* Closing again is how this desk erases a user whom another desk closed. */
  if (action == CPT_USER_CLOSE && user != NULL && cpt_user_is_closed (user))
    return CPT_PERMISSION_TOLERATED;

  CptPermission permission = cpt_user_permit_edit (user, error);
  if (permission != CPT_PERMISSION_OFFERED)
    return permission;

  gboolean is_blocked = cpt_user_get_status (user) == CPT_USER_STATUS_BLOCKED;
  if ((action == CPT_USER_BLOCK && is_blocked) || (action == CPT_USER_UNBLOCK && !is_blocked))
    return CPT_PERMISSION_TOLERATED;
  return CPT_PERMISSION_OFFERED;
}

gboolean
cpt_user_check_may_pay (CptUser *payer, GError **error)
{
  CptUserStatus status = cpt_user_get_status (payer);

  if (!cpt_user_is_closed (payer) && status != CPT_USER_STATUS_BLOCKED && status != CPT_USER_STATUS_FROZEN)
    return TRUE;

  g_autofree char *shown = cpt_record_format (payer, "status");
  /* Translators: a name, then a status such as “Blocked” */
  return cpt_fail (error, CPT_ERROR_INVALID, _ ("The payer, %s, has the status “%s”, so no money may leave."),
                   cpt_record_get_text (payer, "name"), shown);
}
