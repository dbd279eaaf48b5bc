/* The board as seen from the settled payments that a desk follows: one row for each. */

#pragma once

#include "features/reconciliation/cpt-board.h"
#include "features/reconciliation/cpt-match.h"

G_BEGIN_DECLS

/* Calls no service. @board: (nullable): without it, one is read. */
void cpt_reconciliation_run_async (CptDesk *desk, CptBoard *board, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): a CptMatch for each payment, latest first. */
GListModel *cpt_reconciliation_run_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer full): how many payments remain, with their totals out and in, as a sentence. */
char *cpt_matches_describe_remainder (GListModel *matches);

G_END_DECLS
