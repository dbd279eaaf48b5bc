/* Tells whether the process that is sending a change still lives. On this desk its lock file says so at
 * once. Elsewhere it lives until its lease runs out, on the database's clock. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

#define CPT_LEASE_SECONDS 60

/* What tells this desk's leases from others'. Returns: (transfer full) */
char *cpt_lease_dup_computer (CptTxn *txn);

/* Takes or renews the lease of @process, a CptPresence's name. */
gboolean cpt_lease_renew (CptTxn *txn, const char *process, GError **error);

/* @process: (nullable). Returns: TRUE also when @error is set. */
gboolean cpt_lease_is_held (CptTxn *txn, const char *process, GError **error);

/* Drops the leases of processes that are sending nothing. */
gboolean cpt_leases_drop_idle (CptTxn *txn, GError **error);

G_END_DECLS
