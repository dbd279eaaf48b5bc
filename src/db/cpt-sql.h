/* Blocking statements, for the jobs that a CptDb runs on its threads. Only db/ and store/ write SQL.
 *
 * Parameters are $1, $2… Beyond what SQLite and PostgreSQL share, a statement may call:
 *   utc_now (seconds)        the database's clock plus that many seconds, as cpt_sql_format_time() writes it
 *   has_words (text, query)  cpt_text_matches(), on what cpt_sql_fold_text() and cpt_sql_fold_query() gave
 *   julianday (day)          a number for an ISO day, of which only differences mean anything
 *   json_each ($N)           the texts of a list parameter, as the column "value" */

#pragma once

#include "core/cpt-date.h"
#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Runs one statement. @types has a letter for each parameter: s for a text (nullable), i for a gint64,
 * n for a pointer to a gint64 (nullable), l for a GStrv (nullable).
 * Returns: (transfer full) (nullable): an array with an object for each row. */
JsonNode *cpt_sql_query (CptTxn *txn, GError **error, const char *sql, const char *types, ...);

/* The same, but when it @commits, a server does so in the same round trip, and what follows is another
 * transaction. It is then sent a second time if its answer is lost, so it must be idempotent. */
JsonNode *cpt_sql_query_and_commit (CptTxn *txn, gboolean commits, GError **error, const char *sql,
                                    const char *types, ...);

/* Returns: (transfer full) (nullable): the first row; NULL without an error when there is none. */
JsonNode *cpt_sql_query_row (CptTxn *txn, GError **error, const char *sql, const char *types, ...);

/* For a statement that gives no rows. */
gboolean cpt_sql_run (CptTxn *txn, GError **error, const char *sql, const char *types, ...);

/* Any number of statements, without parameters. */
gboolean cpt_sql_exec (CptTxn *txn, const char *sql, GError **error);

/* For damage that the engine cannot see. Returns: FALSE */
gboolean cpt_sql_fail_damaged (CptTxn *txn, GError **error);

/* Times are stored as UTC text of a fixed width, which sorts. Returns: (transfer full) */
char *cpt_sql_format_time (GDateTime *instant);

/* Returns: (transfer full) (nullable): when the local day @days_later than @day begins; NULL for no day. */
char *cpt_sql_format_day_start (CptDate day, int days_later);

/* Both take a (nullable) text. Returns: (transfer full) (nullable) */
char *cpt_sql_fold_text (const char *text);
char *cpt_sql_fold_query (const char *query);

G_END_DECLS
