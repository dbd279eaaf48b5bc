/* Starts a failed payment again, as a new payment that is reviewed and approved like any other. */

#pragma once

#include "desk/cpt-desk.h"
#include "record/cpt-draft.h"
#include "services/payments/cpt-payment.h"

G_BEGIN_DECLS

/* Returns: (transfer full): an order with the payer, creditor, amount and words of @failed. It has none of
 * its ids, references or device. */
CptDraft *cpt_payment_draft_retry (CptDesk *desk, CptPayment *failed);

/* Whether the followed payment @id may be started again now. It records nothing. */
void cpt_payment_check_retry_async (CptDesk *desk, const char *id, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);

/* Fails unless it failed for certain, and nothing has taken its place.
 * Returns: (transfer full) (nullable): the failed payment. */
CptPayment *cpt_payment_check_retry_finish (GAsyncResult *result, GError **error);

G_END_DECLS
