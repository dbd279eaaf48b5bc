#pragma once

#include "record/cpt-record.h"
#include "services/payments/cpt-payment-codes.h"

G_BEGIN_DECLS

/* One line of a payment's timeline. It has no time when the service gave none. */
#define CPT_TYPE_PAYMENT_STEP (cpt_payment_step_get_type ())
CPT_DECLARE_RECORD (CptPaymentStep, cpt_payment_step, PAYMENT_STEP)

/* A payment as the customer "user-id" sees it. Each reply of the service tells a part of it, and reads as
 * a payment with only those fields. "amount" has no sign; "signed-amount" is negative when sent.
 * "customer-id" and "customer-name" are those of the user who has "own-iban", when one was found. */
#define CPT_TYPE_PAYMENT (cpt_payment_get_type ())
CPT_DECLARE_RECORD (CptPayment, cpt_payment, PAYMENT)

/* @id: as typed. Returns: (transfer full) */
CptPayment *cpt_payment_new (const char *id);

/* Returns: (transfer full): one spelling for each id, so that a rival cannot hide behind another. */
char *cpt_payment_normalize_id (const char *text);

CptPaymentStatus cpt_payment_get_status (CptPayment *self);
CptPaymentDirection cpt_payment_get_direction (CptPayment *self);

/* Adds what @news tells, and keeps the timeline. Card numbers are masked. */
void cpt_payment_absorb (CptPayment *self, CptPayment *news);

/* Our customer comes first, and an arrow points where the money goes. Each text is (nullable).
 * Returns: (transfer full) (nullable) */
char *cpt_payment_join_parties (const char *customer, const char *direction, const char *counterparty);

/* Whether it has an IBAN to find its customer by, and no customer yet. */
gboolean cpt_payment_lacks_customer (CptPayment *self);

/* @customer: (nullable): a CptUser. */
void cpt_payment_set_customer (CptPayment *self, gpointer customer);

/* Drops the status and all that goes with it. */
void cpt_payment_forget_status (CptPayment *self);

gboolean cpt_payment_is_final (CptPayment *self);

/* Whether the status of @self comes later in a payment's course than that of @other. */
gboolean cpt_payment_is_ahead_of (CptPayment *self, CptPayment *other);

/* Returns: (transfer none) (nullable): when the status was reached, or else when the payment was made. */
GDateTime *cpt_payment_get_time (CptPayment *self);

/* Returns: (transfer full): what the status means and what to do next, translated. */
char *cpt_payment_explain (CptPayment *self);

/* Returns: (transfer full): the first of @payments for each creditor that can be paid again. */
GPtrArray *cpt_payments_find_creditors (GListModel *payments, guint limit);

G_END_DECLS
