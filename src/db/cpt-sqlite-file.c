#include "db/cpt-sqlite-file.h"

#define BUSY_TIMEOUT_MS 30000
#define STEPS_BETWEEN_CANCEL_CHECKS 1000

static int
is_cancelled_cb (void *cancellable)
{
  return g_cancellable_is_cancelled (cancellable);
}

CptTxn *
cpt_sqlite_open_file (const char *path, GCancellable *cancellable, GError **error)
{
  CptTxn *txn = cpt_sqlite_open (path, SQLITE_OPEN_READWRITE, error);

  if (txn == NULL)
    return NULL;
  sqlite3_busy_timeout (cpt_sqlite_get_handle (txn), BUSY_TIMEOUT_MS);
  sqlite3_progress_handler (cpt_sqlite_get_handle (txn), STEPS_BETWEEN_CANCEL_CHECKS, is_cancelled_cb,
                            cancellable);
  return txn;
}

gboolean
cpt_sqlite_read_pragma (CptTxn *txn, const char *name, gint64 *value, GError **error)
{
  g_autofree char *sql = g_strconcat ("PRAGMA ", name, NULL);
  g_autoptr (JsonNode) row = cpt_sql_query_row (txn, error, sql, "");

  *value = cpt_json_get_int (row, name, 0);
  return row != NULL;
}

gboolean
cpt_sqlite_met_damage (CptTxn *txn)
{
  int code = sqlite3_errcode (cpt_sqlite_get_handle (txn)) & 0xFF;

  /* A header that names an unknown file format is a plain error. */
  return code == SQLITE_CORRUPT || code == SQLITE_NOTADB || code == SQLITE_ERROR;
}
