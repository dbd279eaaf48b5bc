/* Reviews a request as its author did, and grants it, which sends its change. */

#pragma once

#include "features/approvals/cpt-approvals.h"
#include "services/payments/cpt-payment.h"

G_BEGIN_DECLS

/* A request, the "approval", with its record as the service has it now. One that is closed has no more.
 *   a payment    "review" (CptReview, with the payment) and "checks"
 *   a funding    "review", "scope", "funding" and, when it is a saved one, "card"
 *   a closure    "user", unless the service does not show them
 *   a settling   "entry"
 *   a period     "report" (CptPeriodReport)
 * "obstacle" is a sentence on why its record can no longer take the change. "impediment" is one on why it
 * cannot for now. "remark" is one on the service's answer, once it was sent. */
#define CPT_TYPE_APPROVAL_REVIEW (cpt_approval_review_get_type ())
CPT_DECLARE_RECORD (CptApprovalReview, cpt_approval_review, APPROVAL_REVIEW)

/* Returns: (transfer none) */
CptApproval *cpt_approval_review_get_approval (CptApprovalReview *self);

/* Returns: (transfer none) (nullable) */
CptPayment *cpt_approval_review_get_payment (CptApprovalReview *self);

/* Fails for a request that is closed, with the obstacle if there is one; and with an impediment. */
gboolean cpt_approval_review_check (CptApprovalReview *self, GError **error);

/* A request that meets an obstacle lapses, when its author or a supervisor looks. A service that cannot be
 * asked makes nothing lapse. */
void cpt_approval_review_async (CptDesk *desk, const char *id, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable) */
CptApprovalReview *cpt_approval_review_finish (GAsyncResult *result, GError **error);

/* Fails unless cpt_approval_grant_async() has something to do with @approval. */
gboolean cpt_approval_check_grantable (CptApproval *approval, GError **error);

/* Reviews it afresh, grants it unless it is granted already, and sends it unless it needs its author. It
 * cannot be cancelled. */
void cpt_approval_grant_async (CptDesk *desk, const char *id, GAsyncReadyCallback callback,
                               gpointer user_data);

/* Fails as the change does. Returns: (transfer full) (nullable): its request is still granted when it was
 * only released. */
CptApprovalReview *cpt_approval_grant_finish (GAsyncResult *result, GError **error);

G_END_DECLS
