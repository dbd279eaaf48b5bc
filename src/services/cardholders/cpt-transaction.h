#pragma once

#include "services/cardholders/cpt-prepaid-account.h"

G_BEGIN_DECLS

/* One entry on a prepaid account. "amount" is negative for a debit, and "type-name" is in the agent's
 * language unless the type is the issuer's own. */
#define CPT_TYPE_TRANSACTION (cpt_transaction_get_type ())
CPT_DECLARE_RECORD (CptTransaction, cpt_transaction, TRANSACTION)

/* The "credits", "debits" and "net" of one currency. Points and units are not added together. */
#define CPT_TYPE_TRANSACTION_TOTAL (cpt_transaction_total_get_type ())
CPT_DECLARE_RECORD (CptTransactionTotal, cpt_transaction_total, TRANSACTION_TOTAL)

/* Adds @transaction to its total in @totals. Fails for an unreadable amount or an overflow. */
gboolean cpt_transaction_add_to_totals (CptTransaction *transaction, GListStore *totals);

G_END_DECLS
