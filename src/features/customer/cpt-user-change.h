/* A change to a user, followed at once by a read-back when its reply is lost. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

/* As the calls of the same names in cpt-users-service.h. None can be cancelled. An action reads
 * the user first, and is refused for one who is closed. */
void cpt_user_save_async (CptDesk *desk, CptDraft *draft, GAsyncReadyCallback callback, gpointer user_data);
void cpt_user_create_once_async (CptDesk *desk, CptUser *user, GAsyncReadyCallback callback,
                                 gpointer user_data);
void cpt_user_act_async (CptDesk *desk, const char *id, CptUserAction action, const char *reason,
                         GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_user_save_async(), cpt_user_create_once_async() and cpt_user_act_async().
 * @user: (out) (transfer full): as it now is; NULL when the service did not show it.
 * Returns: (transfer full) (nullable): the journal entry, done or waiting for the customer. There is
 * none, and no error, when someone else had already made the same edit. */
CptJournalEntry *cpt_user_change_finish (GAsyncResult *result, CptUser **user, GError **error);

G_END_DECLS
