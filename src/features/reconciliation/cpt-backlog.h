/* What waits for a person on each account whose books are imported. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* An account's "proposed-count" of movements, its "late-count" of those that are still open after its window
 * of days and not set aside, and the "date" of the oldest of both. */
#define CPT_TYPE_BACKLOG (cpt_backlog_get_type ())
CPT_DECLARE_RECORD (CptBacklog, cpt_backlog, BACKLOG)

void cpt_backlog_list_async (CptBoard *board, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data);

/* Returns: (transfer full) (nullable): a CptBacklog for each account that has any. */
GListModel *cpt_backlog_list_finish (GAsyncResult *result, GError **error);

G_END_DECLS
