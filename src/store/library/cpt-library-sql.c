/* Prepared statements, for the loops that run once for each row of a large file. */

#include "store/library/cpt-library-private.h"

gboolean
cpt_library_prepare (CptTxn *txn, const CptPrepared *statements, guint n_statements, GError **error)
{
  for (guint i = 0; i < n_statements; i++)
    if ((*statements[i].slot = cpt_sqlite_prepare (txn, statements[i].sql, error)) == NULL)
      return FALSE;
  return TRUE;
}

void
cpt_library_bind_numbers (sqlite3_stmt *statement, const gint64 *numbers, guint n_numbers)
{
  for (guint i = 0; i < n_numbers; i++)
    sqlite3_bind_int64 (statement, i + 1, numbers[i]);
}

gboolean
cpt_library_next (sqlite3_stmt *rows, GError **error)
{
  int status = sqlite3_step (rows);

  return status == SQLITE_ROW || (status != SQLITE_DONE && cpt_sqlite_fail (sqlite3_db_handle (rows), error));
}

gboolean
cpt_library_step (sqlite3_stmt *statement, GError **error)
{
  gboolean is_done =
      sqlite3_step (statement) == SQLITE_DONE || cpt_sqlite_fail (sqlite3_db_handle (statement), error);

  sqlite3_reset (statement);
  return is_done;
}

CptMoney
cpt_library_column_money (sqlite3_stmt *row, int column, const char *currency)
{
  CptMoney money = { .minor = sqlite3_column_int64 (row, column),
                     .decimals = sqlite3_column_int (row, column + 1) };

  g_strlcpy (money.currency, currency, sizeof money.currency);
  return money;
}

gboolean
cpt_library_insert_blob (sqlite3_stmt *insert, gint64 id, gconstpointer data, gsize size, GError **error)
{
  sqlite3_bind_int64 (insert, 1, id);
  sqlite3_bind_blob64 (insert, 2, data, size, SQLITE_STATIC);
  return cpt_library_step (insert, error);
}

gint64
cpt_library_take_id (CptTxn *txn, JsonNode *rows, GError **error)
{
  g_autoptr (JsonNode) taken = rows;
  gint64 id = cpt_json_get_int (cpt_json_get_item (taken, 0), "id", 0);

  if (taken != NULL && id <= 0)
    cpt_sql_fail_damaged (txn, error);
  return MAX (id, 0);
}

gint64
cpt_library_read_counter (CptTxn *txn, const char *name, GError **error)
{
  g_autoptr (JsonNode) row =
      cpt_sql_query_row (txn, error, "SELECT last FROM counters WHERE name = ?", "s", name);

  return cpt_json_get_int (row, "last", 0);
}

gboolean
cpt_library_write_counter (CptTxn *txn, const char *name, gint64 last, GError **error)
{
  return cpt_sql_run (txn, error, "INSERT OR REPLACE INTO counters VALUES (?, ?)", "si", name, last);
}
