/* The followed payments that a team has written lately. For a server only; it blocks. */

#pragma once

#include "store/shared/cpt-payment-table.h"

G_BEGIN_DECLS

/* @revision: (inout): as the last call left it. NULL at first, which gives none. It stays after a failure.
 * Returns: (transfer full) (nullable) (element-type CptPaymentRow) */
GPtrArray *cpt_payment_table_list_changed (CptTxn *txn, char **revision, GError **error);

G_END_DECLS
