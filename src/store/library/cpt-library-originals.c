/* The files that statements came in, kept as they came. */

#include "store/library/cpt-library-private.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

#define CHUNK_SIZE ((gsize) 1 << 20)

gint64
cpt_library_keep_file (CptTxn *txn, CptAttachment *file, gint64 companion_of, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (cpt_attachment_get_bytes (file), &size);

  if (!cpt_sql_run (txn, error, "INSERT INTO files (name, companion_of) VALUES (?, nullif (?, 0))", "si",
                    cpt_record_get_text (file, "name"), companion_of))
    return 0;

  gint64 id = sqlite3_last_insert_rowid (cpt_sqlite_get_handle (txn));
  g_autoptr (sqlite3_stmt) insert =
      cpt_sqlite_prepare (txn, "INSERT INTO file_chunks (file, data) VALUES (?, ?)", error);
  if (insert == NULL)
    return 0;
  sqlite3_bind_int64 (insert, 1, id);
  for (gsize done = 0; done < size; done += CHUNK_SIZE)
    {
      sqlite3_bind_blob (insert, 2, data + done, MIN (CHUNK_SIZE, size - done), SQLITE_STATIC);
      if (!cpt_library_step (insert, error))
        return 0;
    }
  return id;
}

static gpointer
read_file (CptTxn *txn, gpointer id, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      txn,
      "SELECT name, data FROM files f LEFT JOIN file_chunks c ON c.file = f.id WHERE f.id = ? ORDER BY c.id",
      error);
  g_autoptr (GByteArray) content = g_byte_array_new ();
  g_autofree char *name = NULL;
  int status;

  if (rows == NULL)
    return NULL;
  sqlite3_bind_int64 (rows, 1, *(gint64 *) id);
  while ((status = sqlite3_step (rows)) == SQLITE_ROW)
    {
      const guint8 *chunk = sqlite3_column_blob (rows, 1);

      if (name == NULL)
        name = g_strdup (cpt_library_column_text (rows, 0));
      if (chunk != NULL)
        g_byte_array_append (content, chunk, sqlite3_column_bytes (rows, 1));
    }
  if (status != SQLITE_DONE)
    {
      cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
      return NULL;
    }
  if (name == NULL)
    {
      cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The library has no such record."));
      return NULL;
    }

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (g_steal_pointer (&content));
  return cpt_attachment_new (name, NULL, bytes);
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
