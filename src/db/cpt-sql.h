/* Blocking SQLite helpers, for the functions that a CptStore runs on its threads.
 * Their SQL may call text_matches (text, query), which is cpt_text_matches(), and mask_text () or
 * mask_json (), which are those of cpt-card-mask.h. */

#pragma once

#include <sqlite3.h>

#include "core/cpt-json.h"

G_BEGIN_DECLS

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3_stmt, sqlite3_finalize)

/* Sets @error from the connection's latest failure. Returns: FALSE */
gboolean cpt_sql_fail (sqlite3 *db, GError **error);

/* For damage that SQLite cannot see. Returns: FALSE */
gboolean cpt_sql_fail_damaged (sqlite3 *db, GError **error);

/* Any number of statements, without parameters. */
gboolean cpt_sql_exec (sqlite3 *db, const char *sql, GError **error);

/* Returns: (transfer full) (nullable) */
sqlite3_stmt *cpt_sql_prepare (sqlite3 *db, const char *sql, GError **error);

/* Runs one statement. @types has a letter for each parameter: s for text (nullable), i for a gint64.
 * Returns: (transfer full) (nullable): an array with an object for each row. */
JsonNode *cpt_sql_query (sqlite3 *db, GError **error, const char *sql, const char *types, ...);

/* The same, for a statement that gives no rows. */
gboolean cpt_sql_run (sqlite3 *db, GError **error, const char *sql, const char *types, ...);

G_END_DECLS
