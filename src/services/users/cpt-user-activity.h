#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

/* A month of a user: "operations" (latest first), "money-in" and "money-out" of those that are done, and
 * a "note" when the service lacks transfers, card operations or both. */
#define CPT_TYPE_USER_ACTIVITY (cpt_user_activity_get_type ())
CPT_DECLARE_RECORD (CptUserActivity, cpt_user_activity, USER_ACTIVITY)

/* @month: any day of it. */
void cpt_user_activity_load_async (CptDesk *desk, const char *id, CptDate month, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptUserActivity *cpt_user_activity_load_finish (GAsyncResult *result, GError **error);

G_END_DECLS
