/* The files that statements came in, kept as they came. */

#include "store/library/cpt-library-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "record/cpt-record-json.h"

#define CHUNK_SIZE ((gsize) 1 << 20)
#define FINGERPRINT_SIZE 65536

/* Hashing all of a large file would cost more than reading it. */
char *
cpt_attachment_make_fingerprint (CptAttachment *self)
{
  gsize size;
  const char *data = g_bytes_get_data (cpt_attachment_get_bytes (self), &size);
  gsize end = MIN (size, FINGERPRINT_SIZE);

  return g_strdup_printf ("%" G_GSIZE_FORMAT "-%08x-%08x", size, cpt_hash_text (data, end),
                          end > 0 ? cpt_hash_text (data + size - end, end) : 0);
}

char *
cpt_attachment_print_hints (CptAttachment *self)
{
  g_autoptr (JsonNode) saved =
      cpt_record_has (self, "hints") ? cpt_record_save (cpt_record_get_record (self, "hints")) : NULL;

  return saved != NULL ? cpt_json_print (saved) : NULL;
}

CptAttachment *
cpt_attachment_restore (const char *name, GBytes *bytes, const char *hints, GError **error)
{
  g_autoptr (JsonNode) saved = hints != NULL ? cpt_json_parse (hints, -1, error) : NULL;

  if (hints != NULL && saved == NULL)
    return NULL;

  g_autoptr (CptStatementHints) restored =
      saved != NULL ? cpt_record_restore (CPT_TYPE_STATEMENT_HINTS, saved) : NULL;
  CptAttachment *file = cpt_attachment_new (name, NULL, bytes);
  cpt_record_set_record (file, "hints", restored);
  return file;
}

gboolean
cpt_library_keep_file_as (CptTxn *txn, gint64 id, CptAttachment *file, gint64 companion_of,
                          const char *imported_at, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (cpt_attachment_get_bytes (file), &size);
  g_autofree char *fingerprint = companion_of == 0 ? cpt_attachment_make_fingerprint (file) : NULL;
  g_autofree char *hints = cpt_attachment_print_hints (file);

  if (!cpt_sql_run (txn, error,
                    "INSERT INTO files VALUES (?, ?, nullif (?, 0), ?, ?, ifnull (?, utc_now (0)))", "isisss",
                    id, cpt_record_get_text (file, "name"), companion_of, fingerprint, hints, imported_at))
    return FALSE;

  g_autoptr (sqlite3_stmt) insert =
      cpt_sqlite_prepare (txn, "INSERT OR FAIL INTO file_chunks (file, data) VALUES (?, ?)", error);
  for (gsize done = 0; *error == NULL && done < size; done += CHUNK_SIZE)
    cpt_library_insert_blob (insert, id, data + done, MIN (CHUNK_SIZE, size - done), error);
  return *error == NULL;
}

gint64
cpt_library_keep_file (CptTxn *txn, CptAttachment *file, gint64 companion_of, GError **error)
{
  gint64 id = cpt_library_read_counter (txn, "files", error) + 1;

  return *error == NULL && cpt_library_write_counter (txn, "files", id, error) &&
                 cpt_library_keep_file_as (txn, id, file, companion_of, NULL, error)
             ? id
             : 0;
}

/* Returns: (transfer full) (nullable) */
static sqlite3_stmt *
list_chunks (CptTxn *txn, gint64 id, GError **error)
{
  sqlite3_stmt *rows =
      cpt_sqlite_prepare (txn, "SELECT data FROM file_chunks WHERE file = ? ORDER BY id", error);

  if (rows != NULL)
    sqlite3_bind_int64 (rows, 1, id);
  return rows;
}

static gboolean
has_bytes (CptTxn *txn, gint64 id, GBytes *bytes, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = list_chunks (txn, id, error);
  gsize size, done = 0;
  const char *data = g_bytes_get_data (bytes, &size);

  while (rows != NULL && cpt_library_next (rows, error))
    {
      const void *chunk = sqlite3_column_blob (rows, 0);
      gsize length = sqlite3_column_bytes (rows, 0);

      if (chunk == NULL || length > size - done || memcmp (chunk, data + done, length) != 0)
        return FALSE;
      done += length;
    }
  return *error == NULL && done == size;
}

gint64
cpt_library_find_file (CptTxn *txn, CptAttachment *file, GError **error)
{
  g_autofree char *fingerprint = cpt_attachment_make_fingerprint (file);
  g_autofree char *hints = cpt_attachment_print_hints (file);
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT id FROM files WHERE fingerprint = ? AND hints IS ?", "ss", fingerprint, hints);

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      gint64 id = cpt_json_get_int (cpt_json_get_item (rows, i), "id", 0);

      if (has_bytes (txn, id, cpt_attachment_get_bytes (file), error))
        return id;
    }
  return 0;
}

CptAttachment *
cpt_library_read_file (CptTxn *txn, gint64 id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT name, hints, failure FROM files LEFT JOIN team_files ON file = id WHERE id = ?",
      "i", id);
  g_autoptr (sqlite3_stmt) chunks = row != NULL ? list_chunks (txn, id, error) : NULL;
  g_autoptr (GByteArray) content = g_byte_array_new ();

  if (row == NULL && *error == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The library has no such record."));
  while (*error == NULL && cpt_library_next (chunks, error))
    {
      const guint8 *chunk = sqlite3_column_blob (chunks, 0);

      if (chunk != NULL)
        g_byte_array_append (content, chunk, sqlite3_column_bytes (chunks, 0));
    }
  if (*error == NULL && content->len == 0 && cpt_json_get_string (row, "failure") != NULL)
    cpt_fail (error, CPT_ERROR_UNREADABLE, "%s", cpt_json_get_string (row, "failure"));
  if (*error != NULL)
    return NULL;

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (g_steal_pointer (&content));
  return cpt_attachment_restore (cpt_json_get_string (row, "name"), bytes, cpt_json_get_string (row, "hints"),
                                 error);
}

static gpointer
read_file (CptTxn *txn, gpointer id, GError **error)
{
  return cpt_library_read_file (txn, *(gint64 *) id, error);
}

static const CptDbJob file_job = { CPT_DB_READ_CONCURRENT, read_file, g_free, g_object_unref };

void
cpt_library_get_file_async (CptLibrary *self, gint64 file_id, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_library_get_db (self), &file_job, g_memdup2 (&file_id, sizeof file_id), cancellable,
                    callback, user_data);
}

CptAttachment *
cpt_library_get_file_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&file_job, result, error);
}

static gpointer
list_files (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT f.id, f.name, imported_at, EXISTS (SELECT 1 FROM downloads d WHERE d.file = f.id) AS downloaded,"
      "  iif (min (format) = max (format), format, -1) AS format, count (DISTINCT account) AS n_accounts,"
      "  iif (count (DISTINCT account) = 1, a.number, NULL) AS account, min (first_day) AS first_day, max (last_day) AS last_day,"
      "  iif (count (DISTINCT account) = 1, nickname, NULL) AS nickname,"
      "  iif (count (DISTINCT account) = 1, a.holder, NULL) AS holder,"
      "  count (s.id) AS n_statements, ifnull (sum (n_movements), 0) AS n_movements,"
      "  t.agent, t.origin, t.failure, CASE WHEN t.failure IS NOT NULL THEN 'unreadable' WHEN min (disputed_day) > 0 THEN 'set-aside'"
      "   WHEN max (disputed_day) > 0 THEN 'partly-set-aside' ELSE 'believed' END AS standing"
      " FROM files f LEFT JOIN team_files t ON t.file = f.id"
      " LEFT JOIN statements s ON s.file = f.id LEFT JOIN accounts a ON a.id = s.account"
      " LEFT JOIN nicknames USING (identity, currency)"
      " WHERE companion_of IS NULL GROUP BY f.id ORDER BY f.id DESC",
      "");
  g_autoptr (GListModel) files = cpt_record_list_from_json (CPT_TYPE_LIBRARY_FILE, rows);

  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (CptLibraryFile) file = g_list_model_get_item (files, i);
      JsonNode *row = cpt_json_get_item (rows, i);
      guint64 format = cpt_json_get_int (row, "format", -1);
      CptDate from = cpt_json_get_int (row, "first_day", 0), to = cpt_json_get_int (row, "last_day", 0);

      cpt_record_set_text (file, "format",
                           format < CPT_N_FORMATS ? cpt_statement_format_get_name (format) : NULL);
      cpt_record_set_date (file, "from", cpt_date_is_valid (from) ? from : 0);
      cpt_record_set_date (file, "to", cpt_date_is_valid (to) ? to : 0);
    }
  return rows != NULL ? g_steal_pointer (&files) : NULL;
}

static const CptDbJob files_job = { CPT_DB_READ_CONCURRENT, list_files, NULL, g_object_unref };

void
cpt_library_list_files_async (CptLibrary *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                              gpointer user_data)
{
  cpt_db_run_async (cpt_library_get_db (self), &files_job, NULL, cancellable, callback, user_data);
}

GListModel *
cpt_library_list_files_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&files_job, result, error);
}
