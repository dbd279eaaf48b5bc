/* A desk's library, whether the desk works alone or in a team. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/library/team/cpt-team-library.h"

G_BEGIN_DECLS

/* cpt_team_library_run_async(), for a desk in a team. Closing the desk cancels it. */
void cpt_library_share_async (CptDesk *desk, const CptTeamLibraryCall *call, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_share_finish (GAsyncResult *result, GError **error);

/* cpt_library_import_async(), through the team if there is one. */
void cpt_library_store_async (CptDesk *desk, const CptLibraryImport *imports, guint n_imports,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_store_finish (GAsyncResult *result, GError **error);

/* For the window of a desk in a team: catches up with each change of a colleague, until the desk closes. */
void cpt_library_follow_team (CptDesk *desk);

G_END_DECLS
