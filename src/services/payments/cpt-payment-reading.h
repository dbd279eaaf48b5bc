/* Asks the service about payments, which the desk then follows. */

#pragma once

#include "services/payments/cpt-followed-payments.h"

G_BEGIN_DECLS

/* Status and details each tell things that the other does not. One of them must succeed; the other is asked
 * once, when it could add something, and its failure does not count. */
typedef enum
{
  CPT_READING_DETAILS,
  CPT_READING_STATUS,
  CPT_READING_POLL, /* the status, with no retry and without asking the agent to sign in */
} CptReading;

/* @user_id: (nullable): NULL for the customer that it is followed for, or else the profile's. */
void cpt_payment_read_async (CptDesk *desk, const char *id, const char *user_id, CptReading kind,
                             GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable). An id that the service does not know fails the details with
 * CPT_ERROR_NOT_FOUND, gives the status "unknown", and does not become followed. */
CptPayment *cpt_payment_read_finish (GAsyncResult *result, GError **error);

/* Either @payment or @error is NULL. */
typedef void (*CptLookUpProgress) (const char *id, CptPayment *payment, const GError *error,
                                   gpointer user_data);

/* Reads the details of each of @ids in turn. It goes on past an id that is refused or not found, and fails
 * when the service does. @progress is not called once @cancellable is cancelled. */
void cpt_payments_look_up_async (CptDesk *desk, const char *const *ids, const char *user_id,
                                 CptLookUpProgress progress, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_payments_look_up_finish (GAsyncResult *result, GError **error);

G_END_DECLS
