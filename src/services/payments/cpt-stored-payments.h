/* Followed payments as the shared store keeps them. Blocking, for jobs; @error is never NULL. */

#pragma once

#include "services/payments/cpt-payment.h"
#include "store/shared/cpt-journal-entry.h"
#include "store/shared/cpt-payment-table.h"

G_BEGIN_DECLS

/* Returns: (transfer full) */
CptPayment *cpt_stored_payments_restore (const CptPaymentRow *row);

/* @version: (out): 0 when it is not followed. Returns: (transfer full) (nullable): NULL without an error
 * then. */
CptPayment *cpt_stored_payments_get (CptTxn *txn, const char *id, gint64 *version, GError **error);

/* What a closure erased of it is left out. Fails with CPT_ERROR_CONFLICT unless @version is still its own. */
gboolean cpt_stored_payments_put (CptTxn *txn, CptPayment *payment, gint64 version, GError **error);

/* Takes the details out of a stored payment, whose time of retention does not start again. */
gboolean cpt_stored_payments_strip (CptTxn *txn, const CptPaymentRow *row, CptPaymentErasure erasure,
                                    GError **error);

/* Adds what @entry, which has ended, tells of its payment. */
gboolean cpt_stored_payments_take_in (CptTxn *txn, CptJournalEntry *entry, GError **error);

/* Names @customer_id on the journal entries of the payment @id, those of reconciliation too. */
gboolean cpt_stored_payments_name_entries (CptTxn *txn, const char *id, const char *customer_id,
                                           GError **error);

/* What the desk knows of the payer of @payment. Returns: (transfer full) (nullable): {is-closed, ibans}, with
 * a row {iban, settled, customer} for each IBAN that was used with the same customer number. */
JsonNode *cpt_stored_payments_read_history (CptTxn *txn, CptPayment *payment, GError **error);

G_END_DECLS
