/* The import that the window has open, kept in desk.db so that a crash loses no correction. A row's
 * corrections are a document of their own, whose subject is that row's user. */

#pragma once

#include "features/import/cpt-import.h"

G_BEGIN_DECLS

/* Keeps @import (nullable) in place of what was kept. */
void cpt_unfinished_import_replace (CptDesk *desk, CptImport *import);

/* Keeps what changed since. It does not bring back a row that was erased meanwhile. */
void cpt_unfinished_import_update (CptDesk *desk, CptImport *import);

void cpt_unfinished_import_get_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                      gpointer user_data);

/* Returns: (transfer full) (nullable): {uri, choices}; NULL without an error when there is none. */
JsonNode *cpt_unfinished_import_get_finish (GAsyncResult *result, GError **error);

/* Before @user is closed: makes them the subject of the corrections of each row that has their id, e-mail,
 * phone, alias, or name and date of birth, and of those that could be anyone's. */
void cpt_unfinished_import_assign_async (CptDesk *desk, CptUser *user, GAsyncReadyCallback callback,
                                         gpointer user_data);
gboolean cpt_unfinished_import_assign_finish (GAsyncResult *result, GError **error);

G_END_DECLS
