#include "db/cpt-sql.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>

#include "core/cpt-error.h"

/* SQLite calls a disk full only when a plain write says so, not for a quota, a new file or a side file. */
static int
get_cause (sqlite3 *db)
{
  int code = sqlite3_errcode (db) & 0xFF, cause = sqlite3_system_errno (db);

  if (code != SQLITE_IOERR && code != SQLITE_CANTOPEN)
    return code;
  if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG ||
      sqlite3_extended_errcode (db) == SQLITE_IOERR_SHMSIZE)
    return SQLITE_FULL;
  return cause == EROFS || cause == EACCES ? SQLITE_READONLY : code;
}

static char *
dup_display_path (sqlite3 *db)
{
  const char *name = sqlite3_db_filename (db, "main");

  return g_filename_display_name (name != NULL ? name : "");
}

gboolean
cpt_sql_fail_damaged (sqlite3 *db, GError **error)
{
  g_autofree char *path = dup_display_path (db);

  return cpt_fail (error, CPT_ERROR_STORAGE,
                   _ ("The database %s is damaged. It was left as it is: restore it from a backup."), path);
}

gboolean
cpt_sql_fail (sqlite3 *db, GError **error)
{
  g_autofree char *path = dup_display_path (db);

  switch (get_cause (db))
    {
    case SQLITE_INTERRUPT:
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("The operation was cancelled."));
      return FALSE;
    case SQLITE_FULL:
      return cpt_fail (error, CPT_ERROR_STORAGE,
                       _ ("The disk that holds %s is full. Free some space, then try again."), path);
    case SQLITE_READONLY:
    case SQLITE_CANTOPEN:
    case SQLITE_PERM:
      return cpt_fail (error, CPT_ERROR_STORAGE,
                       _ ("Comptoir cannot write to %s. Check the folder’s permissions."), path);
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
      return cpt_sql_fail_damaged (db, error);
    case SQLITE_BUSY:
      return cpt_fail (error, CPT_ERROR_STORAGE,
                       _ ("Another program is holding the database %s. Try again in a moment."), path);
    default:
      return cpt_fail (error, CPT_ERROR_STORAGE, _ ("The database %s failed: %s"), path, sqlite3_errmsg (db));
    }
}

gboolean
cpt_sql_exec (sqlite3 *db, const char *sql, GError **error)
{
  return sqlite3_exec (db, sql, NULL, NULL, NULL) == SQLITE_OK || cpt_sql_fail (db, error);
}

sqlite3_stmt *
cpt_sql_prepare (sqlite3 *db, const char *sql, GError **error)
{
  sqlite3_stmt *statement = NULL;

  if (sqlite3_prepare_v2 (db, sql, -1, &statement, NULL) != SQLITE_OK)
    cpt_sql_fail (db, error);
  return statement;
}

static JsonNode *
read_row (sqlite3_stmt *statement)
{
  JsonNode *row = cpt_json_new_object ();

  for (int i = 0; i < sqlite3_column_count (statement); i++)
    json_object_set_member (json_node_get_object (row), sqlite3_column_name (statement, i),
                            sqlite3_column_type (statement, i) == SQLITE_INTEGER
                                ? cpt_json_new_int (sqlite3_column_int64 (statement, i))
                                : cpt_json_new_string ((const char *) sqlite3_column_text (statement, i)));
  return row;
}

static JsonNode *
query_valist (sqlite3 *db, GError **error, const char *sql, const char *types, va_list args)
{
  g_autoptr (sqlite3_stmt) statement = cpt_sql_prepare (db, sql, error);
  g_autoptr (JsonNode) rows = cpt_json_new_array ();
  int status;

  if (statement == NULL)
    return NULL;
  for (int i = 0; types[i] != '\0'; i++)
    {
      if (types[i] == 'i')
        sqlite3_bind_int64 (statement, i + 1, va_arg (args, gint64));
      else
        sqlite3_bind_text (statement, i + 1, va_arg (args, const char *), -1, SQLITE_STATIC);
    }
  while ((status = sqlite3_step (statement)) == SQLITE_ROW)
    cpt_json_add (rows, read_row (statement));
  return status == SQLITE_DONE || cpt_sql_fail (db, error) ? g_steal_pointer (&rows) : NULL;
}

JsonNode *
cpt_sql_query (sqlite3 *db, GError **error, const char *sql, const char *types, ...)
{
  va_list args;

  va_start (args, types);
  JsonNode *rows = query_valist (db, error, sql, types, args);
  va_end (args);
  return rows;
}

gboolean
cpt_sql_run (sqlite3 *db, GError **error, const char *sql, const char *types, ...)
{
  va_list args;

  va_start (args, types);
  g_autoptr (JsonNode) rows = query_valist (db, error, sql, types, args);
  va_end (args);
  return rows != NULL;
}
