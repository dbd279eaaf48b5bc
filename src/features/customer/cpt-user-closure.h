/* What must be noted before a user is closed, so that the transaction that learns of the closure can erase
 * them without asking anyone. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* Refuses a user who has an open complaint. Stores the user's IBANs and contacts, by which their payments and
 * drafts are found. The service is asked only when the desk keeps any. */
void cpt_user_closure_prepare_async (CptDesk *desk, const char *user_id, GAsyncReadyCallback callback,
                                     gpointer user_data);
gboolean cpt_user_closure_prepare_finish (GAsyncResult *result, GError **error);

/* Whether reading the user again would not mend @error. The closure must then still be possible. */
gboolean cpt_user_closure_goes_by_id (const GError *error);

/* After a closure that failed: forgets them again, unless one may still turn out to be done. */
void cpt_user_closure_abandon (CptDesk *desk, const char *user_id);

G_END_DECLS
