/* A connection outside any CptDb, for work on a file as a whole. It neither checks nor migrates the schema.
 */

#pragma once

#include "db/cpt-sqlite.h"

G_BEGIN_DECLS

/* It waits for other writers. @cancellable: (nullable): must outlive it. Returns: (transfer full) (nullable)
 */
CptTxn *cpt_sqlite_open_file (const char *path, GCancellable *cancellable, GError **error);

gboolean cpt_sqlite_read_pragma (CptTxn *txn, const char *name, gint64 *value, GError **error);

/* Whether the latest statement failed on what the file holds. */
gboolean cpt_sqlite_met_damage (CptTxn *txn);

G_END_DECLS
