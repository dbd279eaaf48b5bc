/* Brings into the library the statements of a search that it lacks. Each is stored as it arrives, so a
 * sync that was stopped or killed goes on from there the next time. */

#pragma once

#include "net/cpt-throttle.h"
#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

/* Counts that change while a sync runs. "missing" is unset until the search has ended. */
#define CPT_TYPE_SYNC_REPORT (cpt_sync_report_get_type ())
CPT_DECLARE_RECORD (CptSyncReport, cpt_sync_report, SYNC_REPORT)

/* A statement that cannot be had is counted in "failed" and named in "warnings", and the others go on.
 * A refused login, an outage or a full disk stops them all. Either way the sync ends with an error.
 * In a team it first waits for a colleague's sync, which the throttle below tells. */
void cpt_sync_run_async (CptDesk *desk, CptBankStatementQuery *query, CptSyncReport *report,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_sync_run_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none): what pauses a sync after a 429. */
CptThrottle *cpt_sync_get_throttle (CptDesk *desk);

G_END_DECLS
