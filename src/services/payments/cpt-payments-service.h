/* The five operations on P2P payments. Each gives a CptPayment that holds the id and what the reply told. */

#pragma once

#include "net/cpt-client.h"
#include "services/payments/cpt-payment-forms.h"
#include "services/payments/cpt-payment-order.h"
#include "services/payments/cpt-payment.h"

G_BEGIN_DECLS

#define CPT_TYPE_PAYMENTS_SERVICE (cpt_payments_service_get_type ())
G_DECLARE_FINAL_TYPE (CptPaymentsService, cpt_payments_service, CPT, PAYMENTS_SERVICE, CptClient)

typedef enum
{
  CPT_DECISION_APPROVE,
  CPT_DECISION_REJECT
} CptDecision;

/* Returns: (transfer full): what the payment will be once @form, an order or an answer, is accepted. */
CptPayment *cpt_payment_foresee (gpointer form);

/* Returns: (transfer full): what the journal is asked when @payment is decided. */
CptIntent *cpt_payment_decision_intent_new (CptPayment *payment, CptDecision decision);

/* Returns: (transfer full): see cpt-basis.h. The terms of an approval are "user-id" and "checks". */
char *cpt_payment_dup_basis (CptPayment *payment);

/* The type of record that a journal entry of this service changed. */
GType cpt_payments_get_record_type (CptJournalEntry *entry);

/* Below, @customer (nullable) is the id of the user who pays, for the journal. */

/* @order: its creditor is sent as it stands. Without @may_repeat, the same amount between the same parties
 * within a day fails with CPT_ERROR_UNCONFIRMED. */
void cpt_payments_service_create_async (CptPaymentsService *self, CptPaymentOrder *order,
                                        const char *customer, gboolean may_repeat,
                                        GAsyncReadyCallback callback, gpointer user_data);

/* Without @may_repeat, a second answer to the same money request fails with CPT_ERROR_UNCONFIRMED. */
void cpt_payments_service_answer_async (CptPaymentsService *self, CptPaymentAnswer *answer,
                                        const char *customer, gboolean may_repeat,
                                        GAsyncReadyCallback callback, gpointer user_data);

/* @payment: needs only its id; the journal takes its amount, status and "customer-id". @checks: (nullable):
 * sent with an approval. */
void cpt_payments_service_decide_async (CptPaymentsService *self, CptPayment *payment, CptDecision decision,
                                        CptPaymentChecks *checks, GAsyncReadyCallback callback,
                                        gpointer user_data);

/* Ends cpt_payments_service_create_async(), cpt_payments_service_answer_async() and
 * cpt_payments_service_decide_async(). Returns: (transfer full) (nullable) */
CptPayment *cpt_payments_service_change_finish (GAsyncResult *result, GError **error);

/* An id that the service does not know gives the status "unknown". */
void cpt_payments_service_get_status_async (CptPaymentsService *self, const char *id, CptRequestFlags flags,
                                            GCancellable *cancellable, GAsyncReadyCallback callback,
                                            gpointer user_data);

/* @user_id: (nullable): NULL for the profile's default customer. */
void cpt_payments_service_get_details_async (CptPaymentsService *self, const char *id, const char *user_id,
                                             CptRequestFlags flags, GCancellable *cancellable,
                                             GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_payments_service_get_status_async() and cpt_payments_service_get_details_async().
 * Returns: (transfer full) (nullable) */
CptPayment *cpt_payments_service_read_finish (GAsyncResult *result, GError **error);

/* Makes @intent the only one that ever starts the payment @id again. */
void cpt_payment_claim_retry (CptIntent *intent, const char *id);

G_END_DECLS
