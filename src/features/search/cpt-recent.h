/* The records that the agent last opened from a search or from Today. */

#pragma once

#include "desk/cpt-desk.h"
#include "desk/results/cpt-result.h"

G_BEGIN_DECLS

/* Does nothing unless @lead is a record. Its status and figure would go stale, and are not kept. */
void cpt_recent_add (CptDesk *desk, CptResult *lead);

/* cpt_db_run_finish() gives a GListModel of CptResult, latest first. */
void cpt_recent_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data);

G_END_DECLS
