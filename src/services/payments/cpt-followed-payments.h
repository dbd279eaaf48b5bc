/* The service has no list, so a desk keeps the payments that it created, decided or looked up.
 *
 * Signal "changed" (CptPayment now, CptPayment (nullable) before): this process stored news of a payment.
 *   Or a colleague did, once cpt-payment-news.h follows them, and then nothing is known of before.
 * Signal "named": payments that had no customer's name were given one. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/payments/cpt-payment.h"
#include "store/shared/cpt-payment-table.h"

G_BEGIN_DECLS

#define CPT_TYPE_FOLLOWED_PAYMENTS (cpt_followed_payments_get_type ())
G_DECLARE_FINAL_TYPE (CptFollowedPayments, cpt_followed_payments, CPT, FOLLOWED_PAYMENTS, GObject)

/* Returns: (transfer none) */
CptFollowedPayments *cpt_followed_payments_get (CptDesk *desk);

/* Gives the CptPayment, or NULL without an error when it is not followed. */
void cpt_followed_payments_find_async (CptFollowedPayments *self, const char *id, GCancellable *cancellable,
                                       GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptPayment *cpt_followed_payments_find_finish (GAsyncResult *result, GError **error);

/* Follows the payment of @news, adds what that tells, and gives the whole CptPayment.
 * @basis: (nullable): the payment as it stood when the service was asked. Unless it still has that status,
 * the news may be stale, and can only move it forward. */
void cpt_followed_payments_note_async (CptFollowedPayments *self, CptPayment *news, CptPayment *basis,
                                       GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptPayment *cpt_followed_payments_note_finish (GAsyncResult *result, GError **error);

/* Gives a GListModel of all that match, latest first. @filter: (nullable) */
void cpt_followed_payments_load_async (CptFollowedPayments *self, const CptPaymentFilter *filter,
                                       GCancellable *cancellable, GAsyncReadyCallback callback,
                                       gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_followed_payments_load_finish (GAsyncResult *result, GError **error);

/* The same list, a page at a time. Returns: (transfer full): not started. */
CptPagedList *cpt_followed_payments_list (CptFollowedPayments *self, const CptPaymentFilter *filter);

G_END_DECLS
