#include "store/library/cpt-library-sources.h"

#include "db/cpt-store-folder.h"

static gpointer
find_download (sqlite3 *db, gpointer data, GError **error)
{
  return cpt_sql_query (db, error, "SELECT 1 FROM downloads LIMIT 1", "");
}

gboolean
cpt_library_may_have_downloads (CptLibrary *self)
{
  static const CptStoreJob job = { CPT_STORE_READ, find_download, NULL, (GDestroyNotify) json_node_unref };
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) rows = cpt_store_run (cpt_library_get_store (self), &job, NULL, &error);

  return rows == NULL || cpt_json_get_length (rows) > 0;
}

static gpointer
move_job (sqlite3 *db, gpointer folder, GError **error)
{
  g_autofree char *copy = cpt_store_copy_into (db, folder, error);
  g_autoptr (JsonNode) statements =
      copy != NULL
          ? cpt_sql_query (db, error,
                           "SELECT 'DELETE FROM ' || name AS sql FROM sqlite_schema WHERE type = 'table'", "")
          : NULL;

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (statements); i++)
    cpt_sql_exec (db, cpt_json_get_string (cpt_json_get_item (statements, i), "sql"), error);
  return NULL;
}

gboolean
cpt_library_move_into (CptLibrary *self, const char *folder, GError **error)
{
  static const CptStoreJob job = { CPT_STORE_WRITE, move_job };

  cpt_store_run (cpt_library_get_store (self), &job, (gpointer) folder, error);
  return *error == NULL;
}
