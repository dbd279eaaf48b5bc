#include "store/library/cpt-library-sources.h"

#include "db/cpt-db-folder.h"
#include "db/cpt-sql.h"

CptLibrary *
cpt_library_open_beside (CptTxn *txn)
{
  g_autofree char *folder = cpt_txn_dup_folder (txn);
  g_autofree char *path = g_build_filename (folder, CPT_LIBRARY_FILE, NULL);

  return g_file_test (path, G_FILE_TEST_EXISTS) ? cpt_library_new (path) : NULL;
}

static gpointer
find_download (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_sql_query (txn, error, "SELECT 1 FROM downloads LIMIT 1", "");
}

gboolean
cpt_library_may_have_downloads (CptLibrary *self)
{
  static const CptDbJob job = { CPT_DB_READ, find_download, NULL, (GDestroyNotify) json_node_unref };
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) rows = cpt_db_run (cpt_library_get_db (self), &job, NULL, &error);

  return rows == NULL || cpt_json_get_length (rows) > 0;
}

static gpointer
move_job (CptTxn *txn, gpointer folder, GError **error)
{
  g_autofree char *copy = cpt_db_copy_into (txn, folder, error);
  g_autoptr (JsonNode) statements =
      copy != NULL
          ? cpt_sql_query (txn, error,
                           "SELECT 'DELETE FROM ' || name AS sql FROM sqlite_schema WHERE type = 'table'", "")
          : NULL;

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (statements); i++)
    cpt_sql_exec (txn, cpt_json_get_string (cpt_json_get_item (statements, i), "sql"), error);
  return NULL;
}

gboolean
cpt_library_move_into (CptLibrary *self, const char *folder, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, move_job };

  cpt_db_run (cpt_library_get_db (self), &job, (gpointer) folder, error);
  return *error == NULL;
}
