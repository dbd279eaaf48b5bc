/* What is read before a payment is created or decided. A service that cannot answer only gives a warning. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/review/cpt-review.h"
#include "services/payments/cpt-payments-service.h"

G_BEGIN_DECLS

/* Finds the payer of @payment by the debited IBAN. */
void cpt_payment_review_payer_async (CptDesk *desk, CptPayment *payment, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);

/* Asks the journal, reads the payment's status, and for an approval finds its payer. It fails when the
 * journal stands in the way, or the payment is past deciding. @user_id: (nullable): as for
 * cpt_payment_read_async(). */
void cpt_payment_review_decision_async (CptDesk *desk, const char *id, const char *user_id,
                                        CptDecision decision, GCancellable *cancellable,
                                        GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_payment_review_payer_async() and cpt_payment_review_decision_async().
 * Returns: (transfer full) (nullable): it has a "payment". */
CptReview *cpt_payment_review_finish (GAsyncResult *result, GError **error);

G_END_DECLS
