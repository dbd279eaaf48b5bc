/* Funds a prepaid account, unless the customer linked to its holder may not pay. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/review/cpt-review.h"
#include "services/cardholders/cpt-cardholders-service.h"

G_BEGIN_DECLS

/* Finds that customer, and the same funding in the last 24 hours. @funding: from a checked draft. */
void cpt_funding_review_async (CptDesk *desk, CptHolderScope *scope, CptFunding *funding,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): NULL when it was cancelled, or the team's server failed. */
CptReview *cpt_funding_review_finish (GAsyncResult *result, GError **error);

/* Reviews the funding afresh, then sends it. It cannot be cancelled. @draft: checked. */
void cpt_funding_send_async (CptDesk *desk, CptHolderScope *scope, CptDraft *draft,
                             GAsyncReadyCallback callback, gpointer user_data);

/* @review: (out) (optional) (transfer full) (nullable). Returns: (transfer full) (nullable) */
CptFundingReceipt *cpt_funding_send_finish (GAsyncResult *result, CptReview **review, GError **error);

G_END_DECLS
