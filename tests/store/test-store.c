#include <glib/gstdio.h>
#include <signal.h>

#include "core/cpt-wait.h"
#include "db/cpt-sql.h"
#include "store/cpt-desk-schema.h"
#include "store/local/cpt-documents.h"
#include "support/cpt-test.h"

static gboolean
create (CptTxn *txn, GError **error)
{
  return cpt_sql_exec (txn, "CREATE TABLE t (a); INSERT INTO t VALUES ('kept')", error);
}

static gboolean
add_column (CptTxn *txn, GError **error)
{
  return cpt_sql_exec (txn, "ALTER TABLE t ADD COLUMN b DEFAULT 7", error);
}

static gboolean
fail_half_way (CptTxn *txn, GError **error)
{
  return cpt_sql_exec (txn, "DELETE FROM t; not even SQL", error);
}

static const CptMigration migrations[] = { { 1, NULL, create },
                                           { 2, NULL, add_column },
                                           { 3, NULL, fail_half_way } };

static gpointer
query_job (CptTxn *txn, gpointer sql, GError **error)
{
  return cpt_sql_query (txn, error, sql, "");
}

static JsonNode *
read_as_version (const char *path, guint version, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, query_job, NULL, (GDestroyNotify) json_node_unref };
  const CptSchema schema = { "", NULL, migrations, version };
  g_autoptr (CptDb) store = cpt_db_new (path, &schema);
  g_auto (CptWait) wait = { 0 };

  cpt_db_run_async (store, &job, (gpointer) "SELECT * FROM t", NULL, cpt_wait_cb, &wait);
  return cpt_db_finish_job (&job, cpt_wait (&wait), error);
}

static GBytes *
read_file (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return g_file_load_bytes (file, NULL, NULL, NULL);
}

static void
assert_refused_untouched (const char *path, guint version, const char *words)
{
  g_autoptr (GBytes) before = read_file (path);
  g_autoptr (GError) error = NULL;

  g_assert_null (read_as_version (path, version, &error));
  g_assert_error (error, CPT_ERROR, CPT_ERROR_STORAGE);
  g_assert_nonnull (strstr (error->message, words));

  g_autoptr (GBytes) after = read_file (path);
  g_assert_true (g_bytes_equal (before, after));
}

static void
test_migrates (void)
{
  g_autofree char *path = cpt_test_scratch_path ("profile/a.db");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (JsonNode) first = read_as_version (path, 1, NULL);
  g_autoptr (JsonNode) second = read_as_version (path, 2, NULL);
  GStatBuf status;

  cpt_assert_json (first, "[{'a':'kept'}]");
  cpt_assert_json (second, "[{'a':'kept','b':7}]");
  g_assert_cmpint (g_stat (path, &status), ==, 0);
  g_assert_cmpint (status.st_mode & 0777, ==, 0600);
  g_assert_cmpint (g_stat (folder, &status), ==, 0);
  g_assert_cmpint (status.st_mode & 0777, ==, 0700);
}

static void
test_leaves_newer_alone (void)
{
  g_autofree char *path = cpt_test_scratch_path ("a.db");

  json_node_unref (read_as_version (path, 2, NULL));
  assert_refused_untouched (path, 1, "newer Comptoir");
}

static void
test_failed_migration_changes_nothing (void)
{
  g_autofree char *path = cpt_test_scratch_path ("a.db");

  json_node_unref (read_as_version (path, 1, NULL));
  assert_refused_untouched (path, 3, "failed");
}

/* With so small a cache, the file itself is half rewritten by the time of the kill. */
static gboolean
die_half_way (CptTxn *txn, GError **error)
{
  return cpt_sql_exec (
             txn,
             "UPDATE t SET a = 'lost'; WITH n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 500) "
             "INSERT INTO t SELECT zeroblob (4000) FROM n",
             error) &&
         raise (SIGKILL) == 0;
}

static void
migrate_and_die (const char *path)
{
  static const CptDbJob job = { CPT_DB_WRITE, query_job };
  static const CptMigration fatal[] = { { 1, NULL, create }, { 2, NULL, die_half_way } };
  const CptSchema schema = { g_getenv ("PRAGMAS"), NULL, fatal, 2 };
  g_auto (CptWait) wait = { 0 };

  cpt_db_run_async (cpt_db_new (path, &schema), &job, (gpointer) "SELECT 1", NULL, cpt_wait_cb, &wait);
  cpt_wait (&wait);
}

static void
test_killed_migration_changes_nothing (gconstpointer pragmas)
{
  if (g_test_subprocess ())
    {
      migrate_and_die (g_getenv ("DATABASE"));
      return;
    }

  g_autofree char *path = cpt_test_scratch_path ("a.db");
  g_autofree char *written = g_strconcat (path, strstr (pragmas, "WAL") != NULL ? "-wal" : "", NULL);
  GStatBuf status;

  json_node_unref (read_as_version (path, 1, NULL));
  g_setenv ("DATABASE", path, TRUE);
  g_setenv ("PRAGMAS", pragmas, TRUE);
  g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
  g_test_trap_assert_failed ();
  g_assert_cmpint (g_stat (written, &status), ==, 0);
  g_assert_cmpint (status.st_size, >, 1 << 20);

  g_autoptr (JsonNode) rows = read_as_version (path, 2, NULL);
  cpt_assert_json (rows, "[{'a':'kept','b':7}]");
}

static void
test_leaves_damaged_alone (void)
{
  g_autofree char *path = cpt_test_scratch_path ("a.db");
  g_autofree char *noise = g_strnfill (8192, 'x');

  g_assert_true (g_file_set_contents (path, noise, -1, NULL));
  assert_refused_untouched (path, 1, "damaged");
}

static void
test_erases_for_good (void)
{
  g_autofree char *path = cpt_test_scratch_path ("desk.db");
  g_autoptr (CptDb) store = cpt_db_new (path, cpt_desk_schema ());
  g_autoptr (JsonNode) about_one = cpt_test_json ("{'text':'Hermeline'}");
  g_autoptr (JsonNode) about_other = cpt_test_json ("{'text':'Barnabé','amount':19.99}");
  g_auto (CptWait) wait = { 0 };

  cpt_documents_put_async (store, CPT_COLLECTION_DRAFTS, "1", "u1", about_one, NULL, NULL);
  cpt_documents_put_async (store, CPT_COLLECTION_DRAFTS, "2", "u2", about_other, NULL, NULL);
  cpt_documents_put_async (store, CPT_COLLECTION_DRAFTS, "1", NULL, NULL, NULL, NULL);
  cpt_documents_get_async (store, CPT_COLLECTION_DRAFTS, "2", NULL, cpt_wait_cb, &wait);

  g_autoptr (JsonNode) kept = cpt_documents_get_finish (cpt_wait (&wait), NULL);
  g_autoptr (GBytes) file = read_file (path);
  cpt_assert_json (kept, "{'text':'Barnabé','amount':19.99}");
  g_assert_nonnull (memmem (g_bytes_get_data (file, NULL), g_bytes_get_size (file), "Barnab", 6));
  g_assert_null (memmem (g_bytes_get_data (file, NULL), g_bytes_get_size (file), "Hermeline", 9));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/store/migrates", test_migrates);
  g_test_add_func ("/store/leaves-newer-alone", test_leaves_newer_alone);
  g_test_add_func ("/store/failed-migration-changes-nothing", test_failed_migration_changes_nothing);
  g_test_add_data_func ("/store/killed-migration/journal", "PRAGMA cache_size = 1",
                        test_killed_migration_changes_nothing);
  g_test_add_data_func ("/store/killed-migration/wal", "PRAGMA cache_size = 1; PRAGMA journal_mode = WAL",
                        test_killed_migration_changes_nothing);
  g_test_add_func ("/store/leaves-damaged-alone", test_leaves_damaged_alone);
  g_test_add_func ("/store/erases-for-good", test_erases_for_good);
  return g_test_run ();
}
