/* SQLite itself, for the stores that never leave this computer. Their SQL may also call mask_text () and
 * mask_json (), which are those of cpt-card-mask.h. */

#pragma once

#include <sqlite3.h>

#include "db/cpt-sql.h"

G_BEGIN_DECLS

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3_stmt, sqlite3_finalize)

/* Opens a file that exists. @flags: SQLITE_OPEN_READONLY or SQLITE_OPEN_READWRITE.
 * Returns: (transfer full) (nullable): a connection, on which no transaction has begun. */
CptTxn *cpt_sqlite_open (const char *path, int flags, GError **error);
void cpt_sqlite_close (CptTxn *txn);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptTxn, cpt_sqlite_close)

/* Returns: (transfer none) */
sqlite3 *cpt_sqlite_get_handle (CptTxn *txn);

/* Returns: (transfer full) (nullable) */
sqlite3_stmt *cpt_sqlite_prepare (CptTxn *txn, const char *sql, GError **error);

/* Sets @error from the connection's latest failure. Returns: FALSE */
gboolean cpt_sqlite_fail (sqlite3 *handle, GError **error);
gboolean cpt_sqlite_fail_damaged (sqlite3 *handle, GError **error);

G_END_DECLS
