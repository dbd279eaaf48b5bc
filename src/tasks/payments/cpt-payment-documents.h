/* Followed payments in desk.db. Blocking: for the jobs of cpt-followed-payments.c.
 * Each call first takes in what the journal knows and the documents do not, so it needs write access. */

#pragma once

#include "model/payments/cpt-payment.h"
#include "store/cpt-store.h"

G_BEGIN_DECLS

/* Returns: (transfer full) (nullable): NULL without an error when it is not followed. */
CptPayment *cpt_payment_documents_get (sqlite3 *db, const char *id, GError **error);

gboolean cpt_payment_documents_put (sqlite3 *db, CptPayment *payment, GError **error);

/* @query: {status, open, direction, user, text, from, to, ibans, whole, limit, after}, each optional.
 * @next: (out) (transfer full): the "after" of the following page, or NULL.
 * Returns: (transfer full) (nullable): the payments, latest first. */
GListModel *cpt_payment_documents_list (sqlite3 *db, JsonNode *query, char **next, GError **error);

G_END_DECLS
