/* Finds the user who has an IBAN among their sub-accounts. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* @iban: in any spelling. @flags: CPT_REQUEST_BACKGROUND when nobody waits for it. */
void cpt_iban_owner_find_async (CptDesk *desk, const char *iban, CptRequestFlags flags,
                                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the user, with the "balance" of that sub-account; NULL without an
 * error when there is none. */
CptUser *cpt_iban_owner_find_finish (GAsyncResult *result, GError **error);

G_END_DECLS
