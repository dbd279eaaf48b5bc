#include "db/cpt-db-snapshot.h"

#include "db/cpt-sqlite-file.h"

#define BLOCK_SIZE 65536

static gpointer
do_nothing (CptTxn *txn, gpointer data, GError **error)
{
  return NULL;
}

static CptDbHealth
check_file (CptDb *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptTxn) txn = cpt_sqlite_open_file (cpt_db_get_path (self), cancellable, error);
  gint64 version = 0;

  if (txn == NULL)
    return CPT_DB_UNAVAILABLE;

  gboolean has_version = cpt_sqlite_read_pragma (txn, "user_version", &version, error);
  if (has_version && version > cpt_db_get_newest_version (self))
    return CPT_DB_NEWER;

  g_autoptr (JsonNode) row =
      has_version
          ? cpt_sql_query_row (txn, error,
                               "SELECT integrity_check, (SELECT count (*) FROM sqlite_schema) AS n_tables "
                               "FROM pragma_integrity_check LIMIT 1",
                               "")
          : NULL;
  if (row == NULL)
    return cpt_sqlite_met_damage (txn) ? CPT_DB_DAMAGED : CPT_DB_UNAVAILABLE;
  if (g_strcmp0 (cpt_json_get_string (row, "integrity_check"), "ok") == 0 &&
      (version > 0 || cpt_json_get_int (row, "n_tables", 0) == 0))
    return CPT_DB_SOUND;
  cpt_sql_fail_damaged (txn, error);
  return CPT_DB_DAMAGED;
}

CptDbHealth
cpt_db_examine (CptDb *self, GCancellable *cancellable, GError **error)
{
  static const CptDbJob job = { CPT_DB_READ, do_nothing };
  g_autoptr (GError) opening = NULL;
  g_autoptr (GError) checking = NULL;

  cpt_db_run (self, &job, NULL, &opening);

  CptDbHealth health = check_file (self, cancellable, &checking);
  if (opening == NULL && health == CPT_DB_SOUND)
    return CPT_DB_SOUND;
  if (opening == NULL && checking == NULL) /* A newer release migrated it in between. */
    cpt_db_run (self, &job, NULL, &opening);
  g_propagate_error (error, opening != NULL ? g_steal_pointer (&opening) : g_steal_pointer (&checking));
  return health == CPT_DB_SOUND ? CPT_DB_UNAVAILABLE : health;
}

gboolean
cpt_db_snapshot (CptDb *self, const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptTxn) txn = cpt_sqlite_open_file (cpt_db_get_path (self), cancellable, error);

  /* VACUUM takes a file that is empty, and would make one that all can read. */
  return txn != NULL && g_file_set_contents_full (path, "", 0, G_FILE_SET_CONTENTS_NONE, 0600, error) &&
         cpt_sql_run (txn, error, "VACUUM INTO ?", "s", path);
}

/* It reads through SQLite's descriptor: closing another would drop this process's locks on the file. */
gboolean
cpt_db_copy_damaged (CptDb *self, const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptTxn) txn = cpt_sqlite_open_file (cpt_db_get_path (self), NULL, error);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileOutputStream) copy =
      txn != NULL ? g_file_replace (file, NULL, FALSE, G_FILE_CREATE_PRIVATE, cancellable, error) : NULL;
  g_autofree char *block = g_malloc (BLOCK_SIZE);
  sqlite3_file *source = NULL;
  sqlite3_int64 size = 0;

  if (copy == NULL)
    return FALSE;
  sqlite3_file_control (cpt_sqlite_get_handle (txn), "main", SQLITE_FCNTL_FILE_POINTER, (void *) &source);
  if (source == NULL || source->pMethods == NULL || source->pMethods->xFileSize (source, &size) != SQLITE_OK)
    return cpt_sql_fail_damaged (txn, error);
  for (sqlite3_int64 done = 0; done < size; done += BLOCK_SIZE)
    {
      int length = (int) MIN (BLOCK_SIZE, size - done);

      if (source->pMethods->xRead (source, block, length, done) != SQLITE_OK)
        return cpt_sql_fail_damaged (txn, error);
      if (!g_output_stream_write_all (G_OUTPUT_STREAM (copy), block, length, NULL, cancellable, error))
        return FALSE;
    }
  return g_output_stream_close (G_OUTPUT_STREAM (copy), cancellable, error);
}
