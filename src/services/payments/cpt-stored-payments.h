/* Followed payments in desk.db. Blocking: for the jobs of this folder.
 * Getting or listing them first takes in what the journal knows and the documents do not, so it needs write
 * access. */

#pragma once

#include "db/cpt-db.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* Returns: (transfer full) (nullable): NULL without an error when it is not followed. */
CptPayment *cpt_payment_documents_get (CptTxn *txn, const char *id, GError **error);

gboolean cpt_payment_documents_put (CptTxn *txn, CptPayment *payment, GError **error);

/* @query: {status, open, direction, user, text, from, to, ibans, contacts, whole, limit, after}, each
 * optional.
 * @next: (out) (transfer full): the "after" of the following page, or NULL.
 * Returns: (transfer full) (nullable): the payments, latest first. */
GListModel *cpt_payment_documents_list (CptTxn *txn, JsonNode *query, char **next, GError **error);

/* What the desk knows of the payer of @payment. Returns: (transfer full) (nullable): {is-closed, ibans}, with
 * a row {iban, settled, customer} for each IBAN that was used with the same customer number. */
JsonNode *cpt_payment_documents_read_history (CptTxn *txn, CptPayment *payment, GError **error);

/* Returns: (transfer full) (nullable): [{iban, ids}] of the payments whose customer was not looked for,
 * latest first. "ids" is the text of a JSON array. */
JsonNode *cpt_payment_documents_list_unnamed (CptTxn *txn, GError **error);

/* Their time of retention does not start again. @customer: (nullable): NULL when nobody has @iban. */
gboolean cpt_payment_documents_name (CptTxn *txn, const char *ids, const char *iban, CptUser *customer,
                                     GError **error);

/* For when the users service has another address: the customers are then looked for again. */
gboolean cpt_payment_documents_forget_names (CptTxn *txn, GError **error);

G_END_DECLS
