/* Sets the settled payments that a desk follows against its library, and keeps the agents' decisions. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/reconciliation/cpt-match.h"

G_BEGIN_DECLS

/* Calls no service. */
void cpt_reconciliation_run_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data);

/* Returns: (transfer full) (nullable): a CptMatch for each payment, latest first. */
GListModel *cpt_reconciliation_run_finish (GAsyncResult *result, GError **error);

/* Decides all of @matches or none, in one transaction with their journal entries. Confirming takes @movement,
 * or with NULL each match's only candidate. It fails as cpt_match_check_action() does, and with
 * CPT_ERROR_CONFLICT when a payment was decided since the run, or a movement confirmed for another payment.
 */
void cpt_reconciliation_decide_async (CptDesk *desk, GListModel *matches, CptReconcileAction action,
                                      CptLibraryMovement *movement, GAsyncReadyCallback callback,
                                      gpointer user_data);
gboolean cpt_reconciliation_decide_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer full): the proposals that have no rival on either side. */
GListModel *cpt_matches_dup_clear (GListModel *matches);

/* Returns: (transfer full): how many payments remain, with their totals out and in, as a sentence. */
char *cpt_matches_describe_remainder (GListModel *matches);

G_END_DECLS
