/* The records that the agent last opened from a search or from Today. */

#pragma once

#include "desk/cpt-desk.h"
#include "desk/results/cpt-result.h"

G_BEGIN_DECLS

/* Does nothing unless @result is a record. Its status and figure would go stale, and are not kept. */
void cpt_recent_add (CptDesk *desk, CptResult *result);

void cpt_recent_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data);

/* Returns: (transfer full) (nullable): of CptResult, latest first. */
GListModel *cpt_recent_list_finish (GAsyncResult *result, GError **error);

G_END_DECLS
