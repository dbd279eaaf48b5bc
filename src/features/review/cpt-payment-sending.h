/* Creates and decides payments, and follows them. Each call reviews the payment afresh before it sends
 * anything (cpt-payment-review.h), and none can be cancelled. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/review/cpt-review.h"
#include "services/payments/cpt-payments-service.h"

G_BEGIN_DECLS

/* Both return (transfer full): an empty form, apart from what the profile supplies. */
CptDraft *cpt_payment_draft_order (CptDesk *desk);
CptDraft *cpt_payment_draft_checks (CptDesk *desk);

/* @order: from a checked draft. For @may_repeat, see cpt_payments_service_create_async(). */
void cpt_payment_create_async (CptDesk *desk, CptPaymentOrder *order, gboolean may_repeat,
                               GAsyncReadyCallback callback, gpointer user_data);

void cpt_payment_answer_async (CptDesk *desk, CptPaymentAnswer *answer, gboolean may_repeat,
                               GAsyncReadyCallback callback, gpointer user_data);

/* What an agent is told before approving, translated. */
const char *cpt_payment_describe_approval (CptDesk *desk);

/* The payment need not be followed. @user_id, @checks: (nullable) */
void cpt_payment_decide_async (CptDesk *desk, const char *id, const char *user_id, CptDecision decision,
                               CptPaymentChecks *checks, GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_payment_create_async(), cpt_payment_answer_async() and cpt_payment_decide_async().
 * Returns: (transfer full) (nullable) */
CptPayment *cpt_payment_send_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none) (nullable) */
CptReview *cpt_payment_send_get_review (GAsyncResult *result);

G_END_DECLS
