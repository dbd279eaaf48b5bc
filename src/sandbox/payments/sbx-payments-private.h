/* A stored payment is {id, originator, iban, cents, title, message, creditor, status, created, updated}.
 * A creditor is {name, proxy, pro, country, iban, originator, failure}; the last is the code of its bank. */

#pragma once

#include "sandbox/payments/sbx-payments.h"

G_BEGIN_DECLS

#define SBX_PAYMENTS "payments"
#define SBX_MONEY_REQUESTS "payments-requests"

/* sbx-payments-record.c. Nodes and strings are (transfer full). */
JsonNode *sbx_creditor_new (const SbxPerson *person);
/* Returns: (nullable) */
JsonNode *sbx_creditor_find (SbxSandbox *sandbox, const char *type, const char *value);
/* @terms: {cents, title, message, creditor}, as in a money request. */
JsonNode *sbx_payment_new (const char *id, const char *originator, const char *iban, JsonNode *terms,
                           gint64 now);
SbxPaymentStatus sbx_payment_get_status (JsonNode *payment);
/* Gives @payment this status at that time, and stores it. */
void sbx_payment_move (SbxSandbox *sandbox, JsonNode *payment, SbxPaymentStatus status, gint64 time);
/* Returns: (transfer none) (nullable): the code with which @payment fails once it is approved. */
const char *sbx_payment_get_failure (SbxSandbox *sandbox, JsonNode *payment);
/* Takes the bank's next step, if there is one. */
void sbx_payment_advance (SbxSandbox *sandbox, JsonNode *payment);
/* Takes the steps that are due first. Returns: (nullable) */
JsonNode *sbx_payment_load (SbxSandbox *sandbox, const char *id);

/* sbx-payments-rules.c. Each replies 400 and returns FALSE when the request is wrong. */
gboolean sbx_payments_check_creation (SbxRequest *request, gint64 *cents);
gboolean sbx_payments_check_answer (SbxRequest *request);
gboolean sbx_payments_check_decision (SbxRequest *request);
gboolean sbx_payments_check_details (SbxRequest *request);
gboolean sbx_payments_check_status (SbxRequest *request);

/* sbx-payments-views.c */
const char *sbx_payment_status_name (SbxPaymentStatus status);
void sbx_payments_show_status (SbxRequest *request);
void sbx_payments_show_details (SbxRequest *request);

/* sbx-payments-seed.c */
void sbx_payments_seed (SbxSandbox *sandbox);
void sbx_payments_list_seeded (SbxRequest *request);
/* Returns: (transfer full): the terms of the request that anyone may answer. */
JsonNode *sbx_payments_open_request (SbxSandbox *sandbox);

G_END_DECLS
