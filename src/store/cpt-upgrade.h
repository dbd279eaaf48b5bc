/* The steps from version 4 of desk.db that SQL alone cannot take. Each deletes the documents that it has
 * converted. They repeat a few rules of the payments service on purpose: those of version 4, which never
 * change. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Also takes in the changes that the journal has as done, and that their payment had missed. */
gboolean cpt_upgrade_payments (CptTxn *txn, GError **error);

/* After the payments: turns the library's row numbers into movement keys. */
gboolean cpt_upgrade_decisions (CptTxn *txn, GError **error);

G_END_DECLS
