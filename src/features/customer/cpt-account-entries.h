/* Finds whose they are for the journal's account entries that name nobody, such as an earlier release's. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Gives @user_id to those that are theirs. The accounts service is asked only when there are such entries. */
void cpt_account_entries_name_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);

/* After a failure of the service, those that the journal alone could tell are named all the same.
 * @has_named: (out) (optional): whether the journal changed. */
gboolean cpt_account_entries_name_finish (GAsyncResult *result, gboolean *has_named, GError **error);

G_END_DECLS
