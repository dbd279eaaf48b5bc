/* The balance after each movement of one statement, in a GArray that threads may share. */

#pragma once

#include "core/cpt-money.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Returns: (transfer full) (nullable): empty when @statement is 0 or has no balances. */
GArray *cpt_running_balances_read (CptTxn *txn, gint64 statement, GError **error);

/* Returns: (transfer none) (nullable) */
const CptMoney *cpt_running_balances_find (const GArray *balances, gint64 movement);

G_END_DECLS
