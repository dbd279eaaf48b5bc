/* What an agent is shown before a customer is closed. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/freeze/cpt-holding.h"

G_BEGIN_DECLS

/* With an open complaint it has only that case's reference as "complaint", and the "refusal". Otherwise it
 * has the "user"; the "figures", a record with the latest balances; "payout", a sentence on where the money
 * goes, and whether that is a "payout-problem"; and as "items" a CptHolding for each thing that is still
 * active and each source that could not be read. */
#define CPT_TYPE_CLOSURE_REVIEW (cpt_closure_review_get_type ())
CPT_DECLARE_RECORD (CptClosureReview, cpt_closure_review, CLOSURE_REVIEW)

/* It fails when the cases, the user or the balance cannot be read. */
void cpt_closure_review_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptClosureReview *cpt_closure_review_finish (GAsyncResult *result, GError **error);

G_END_DECLS
