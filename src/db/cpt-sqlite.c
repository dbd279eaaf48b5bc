#include "db/cpt-sqlite.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "db/cpt-sql.h"
#include "db/cpt-txn-private.h"

typedef struct
{
  CptTxn txn;
  sqlite3 *handle;
  GHashTable *statements; /* prepared, by their SQL */
} Sqlite;

/* SQLite calls a disk full only when a plain write says so, not for a quota, a new file or a side file. */
static int
get_cause (sqlite3 *handle)
{
  int code = sqlite3_errcode (handle) & 0xFF, cause = sqlite3_system_errno (handle);

  if (code != SQLITE_IOERR && code != SQLITE_CANTOPEN)
    return code;
  if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG ||
      sqlite3_extended_errcode (handle) == SQLITE_IOERR_SHMSIZE)
    return SQLITE_FULL;
  return cause == EROFS || cause == EACCES ? SQLITE_READONLY : code;
}

static char *
dup_display_path (sqlite3 *handle)
{
  const char *name = sqlite3_db_filename (handle, "main");

  return g_filename_display_name (name != NULL ? name : "");
}

gboolean
cpt_sqlite_fail_damaged (sqlite3 *handle, GError **error)
{
  g_autofree char *path = dup_display_path (handle);

  return cpt_fail (error, CPT_ERROR_STORAGE,
                   _ ("The database %s is damaged. It was left as it is: restore it from a backup."), path);
}

gboolean
cpt_sqlite_fail (sqlite3 *handle, GError **error)
{
  g_autofree char *path = dup_display_path (handle);

  switch (get_cause (handle))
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
      return cpt_sqlite_fail_damaged (handle, error);
    case SQLITE_BUSY:
      return cpt_fail (error, CPT_ERROR_STORAGE,
                       _ ("Another program is holding the database %s. Try again in a moment."), path);
    default:
      return cpt_fail (error, CPT_ERROR_STORAGE, _ ("The database %s failed: %s"), path,
                       sqlite3_errmsg (handle));
    }
}

static gboolean
fail_damaged (CptTxn *txn, GError **error)
{
  return cpt_sqlite_fail_damaged (cpt_sqlite_get_handle (txn), error);
}

static const char *
get_text (sqlite3_value *value)
{
  return (const char *) sqlite3_value_text (value);
}

static void
utc_now (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autoptr (GDateTime) then = g_date_time_add_seconds (now, sqlite3_value_double (values[0]));

  sqlite3_result_text (context, then != NULL ? cpt_sql_format_time (then) : NULL, -1, g_free);
}

static void
has_words (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  const char *text = get_text (values[0]), *word = get_text (values[1]);
  gboolean has_all = text != NULL && word != NULL;

  while (has_all && *word != '\0')
    {
      gsize length = strcspn (word, " ");

      has_all = memmem (text, strlen (text), word, length) != NULL;
      word += length + (word[length] != '\0');
    }
  sqlite3_result_int (context, has_all);
}

static void
fold_text (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  sqlite3_result_text (context, cpt_sql_fold_text (get_text (values[0])), -1, g_free);
}

static void
mask_text (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  sqlite3_result_text (context, cpt_card_mask_text (get_text (values[0])), -1, g_free);
}

/* What is not JSON stays as it is. */
static void
mask_json (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  const char *text = get_text (values[0]);
  g_autoptr (JsonNode) node = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;
  g_autoptr (JsonNode) masked = node != NULL ? cpt_card_mask_json (node) : NULL;

  sqlite3_result_text (context, masked != NULL ? cpt_json_print (masked) : g_strdup (text), -1, g_free);
}

static void
finalize_statement (gpointer statement)
{
  sqlite3_finalize (statement);
}

sqlite3 *
cpt_sqlite_get_handle (CptTxn *txn)
{
  return ((Sqlite *) txn)->handle;
}

static char *
dup_folder (CptTxn *txn)
{
  return g_path_get_dirname (sqlite3_db_filename (cpt_sqlite_get_handle (txn), "main"));
}

static const char *
get_agent (CptTxn *txn)
{
  return g_get_user_name ();
}

static gboolean
exec (CptTxn *txn, const char *sql, GError **error)
{
  return sqlite3_exec (cpt_sqlite_get_handle (txn), sql, NULL, NULL, NULL) == SQLITE_OK ||
         cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
}

sqlite3_stmt *
cpt_sqlite_prepare (CptTxn *txn, const char *sql, GError **error)
{
  sqlite3_stmt *statement = NULL;

  if (sqlite3_prepare_v2 (cpt_sqlite_get_handle (txn), sql, -1, &statement, NULL) != SQLITE_OK)
    cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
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

/* SQLite numbers "$2" by where it first comes. */
static int
find_parameter (sqlite3_stmt *statement, int number)
{
  char name[16];

  g_snprintf (name, sizeof name, "$%d", number);

  int index = sqlite3_bind_parameter_index (statement, name);
  return index != 0 ? index : number;
}

static void
bind_all (sqlite3_stmt *statement, const char *types, va_list args)
{
  for (int i = 0; types[i] != '\0'; i++)
    {
      int index = find_parameter (statement, i + 1);

      if (types[i] == 'i')
        {
          sqlite3_bind_int64 (statement, index, va_arg (args, gint64));
          continue;
        }

      gconstpointer value = va_arg (args, gconstpointer);
      if (value == NULL)
        sqlite3_bind_null (statement, index);
      else if (types[i] == 'n')
        sqlite3_bind_int64 (statement, index, *(const gint64 *) value);
      else if (types[i] == 'l')
        sqlite3_bind_text (statement, index, cpt_sql_print_list (value), -1, g_free);
      else
        sqlite3_bind_text (statement, index, value, -1, SQLITE_STATIC);
    }
}

/* A file has no round trip to save, so it leaves the commit to the job's end. */
static JsonNode *
query (CptTxn *txn, const char *sql, const char *types, va_list args, gboolean commits, GError **error)
{
  GHashTable *statements = ((Sqlite *) txn)->statements;
  sqlite3_stmt *statement = g_hash_table_lookup (statements, sql);
  g_autoptr (JsonNode) rows = cpt_json_new_array ();
  int status;

  if (statement == NULL)
    {
      statement = cpt_sqlite_prepare (txn, sql, error);
      if (statement == NULL)
        return NULL;
      g_hash_table_insert (statements, g_strdup (sql), statement);
    }
  bind_all (statement, types, args);
  while ((status = sqlite3_step (statement)) == SQLITE_ROW)
    cpt_json_add (rows, read_row (statement));

  gboolean is_done = status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
  sqlite3_reset (statement);
  sqlite3_clear_bindings (statement);
  return is_done ? g_steal_pointer (&rows) : NULL;
}

CptTxn *
cpt_sqlite_open (const char *path, int flags, GError **error)
{
  static const CptEngine engine = { query, exec, fail_damaged, dup_folder, get_agent };
  Sqlite *self = g_new0 (Sqlite, 1);
  g_autoptr (CptTxn) txn = &self->txn;

  txn->engine = &engine;
  self->statements = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, finalize_statement);
  if (sqlite3_open_v2 (path, &self->handle, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK)
    {
      cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot write to %s. Check the folder’s permissions."),
                path);
      return NULL;
    }
  sqlite3_create_function (self->handle, "utc_now", 1, SQLITE_UTF8, NULL, utc_now, NULL, NULL);
  sqlite3_create_function (self->handle, "has_words", 2, SQLITE_UTF8, NULL, has_words, NULL, NULL);
  sqlite3_create_function (self->handle, "fold_text", 1, SQLITE_UTF8, NULL, fold_text, NULL, NULL);
  sqlite3_create_function (self->handle, "mask_text", 1, SQLITE_UTF8, NULL, mask_text, NULL, NULL);
  sqlite3_create_function (self->handle, "mask_json", 1, SQLITE_UTF8, NULL, mask_json, NULL, NULL);
  return g_steal_pointer (&txn);
}

void
cpt_sqlite_close (CptTxn *txn)
{
  Sqlite *self = (Sqlite *) txn;

  g_hash_table_unref (self->statements);
  sqlite3_close_v2 (self->handle);
  g_free (self);
}
