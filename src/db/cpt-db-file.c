#include "db/cpt-db-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "core/cpt-error.h"
#include "db/cpt-db-replace.h"
#include "db/cpt-db-wal.h"
#include "db/cpt-sqlite.h"

#define BUSY_TIMEOUT_MS 30000
#define STEPS_BETWEEN_CANCEL_CHECKS 10000

CptDbFile *
cpt_db_file_new (const char *path, const CptSchema *schema)
{
  CptDbFile *self = g_new (CptDbFile, 1);
  g_autofree char *folder = g_path_get_dirname (path);

  *self = (CptDbFile){ g_strdup (path), schema, cpt_folder_lock_new (folder) };
  g_mutex_init (&self->creating);
  g_mutex_init (&self->turn);
  return self;
}

void
cpt_db_file_free (CptDbFile *self)
{
  g_mutex_clear (&self->creating);
  g_mutex_clear (&self->turn);
  cpt_folder_lock_free (self->folder_lock);
  g_free (self->path);
  g_free (self);
}

/* SQLite would make the file readable by all, and gives its side files the mode that it has.
 * Closing a descriptor drops the process's locks on the file, hence the mutex and O_EXCL. */
static gboolean
create_private_file (CptDbFile *self, GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->creating);
  g_autofree char *folder = g_path_get_dirname (self->path);
  gboolean has_folder = g_mkdir_with_parents (folder, 0700) == 0;
  int fd = has_folder ? g_open (self->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600) : -1;
  int failure = errno;

  (void) locker;
  if (fd >= 0)
    return g_close (fd, error);
  return (has_folder && failure == EEXIST) ||
         cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot create %s: %s"), self->path,
                   g_strerror (failure));
}

guint
cpt_db_file_get_newest_version (CptDbFile *self)
{
  return self->schema->migrations[self->schema->n_migrations - 1].version;
}

static gboolean
read_version (CptDbFile *self, CptTxn *txn, guint *version, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT user_version, EXISTS (SELECT 1 FROM sqlite_schema) AS has_tables FROM pragma_user_version", "");

  if (rows == NULL)
    return FALSE;
  *version = cpt_json_get_int (cpt_json_get_item (rows, 0), "user_version", 0);
  /* A first migration sets the version together with the tables. */
  if (*version == 0 && cpt_json_get_int (cpt_json_get_item (rows, 0), "has_tables", 0))
    return cpt_sql_fail_damaged (txn, error);
  return *version <= cpt_db_file_get_newest_version (self) ||
         cpt_fail (
             error, CPT_ERROR_STORAGE,
             _ ("The database %s was written by a newer Comptoir, and was left as it is. Update Comptoir."),
             self->path);
}

static gboolean
run_migration (CptDbFile *self, CptTxn *txn, const CptMigration *migration, GError **error)
{
  if (migration->script != NULL)
    {
      g_autoptr (GBytes) script = g_resource_lookup_data (self->schema->get_scripts (), migration->script,
                                                          G_RESOURCE_LOOKUP_FLAGS_NONE, error);

      if (script == NULL || !cpt_sql_exec (txn, g_bytes_get_data (script, NULL), error))
        return FALSE;
    }
  return migration->convert == NULL || migration->convert (txn, error);
}

/* The version is read again under the lock: another process may have migrated first. */
static gboolean
migrate (CptDbFile *self, CptTxn *txn, GError **error)
{
  g_autofree char *commit =
      g_strdup_printf ("PRAGMA user_version = %u; COMMIT", cpt_db_file_get_newest_version (self));
  guint version = 0;

  if (!cpt_sql_exec (txn, "BEGIN IMMEDIATE", error) || !read_version (self, txn, &version, error))
    return FALSE;
  for (guint i = 0; i < self->schema->n_migrations; i++)
    if (self->schema->migrations[i].version > version &&
        !run_migration (self, txn, &self->schema->migrations[i], error))
      return FALSE;
  return cpt_sql_exec (txn, commit, error);
}

/* A switch to WAL does not wait for a rival connection by itself. */
static gboolean
apply_pragmas (CptTxn *txn, const char *pragmas, GError **error)
{
  for (guint waited = 0; waited < BUSY_TIMEOUT_MS; waited += sqlite3_sleep (10))
    {
      int status = sqlite3_exec (cpt_sqlite_get_handle (txn), pragmas, NULL, NULL, NULL);

      if (status == SQLITE_OK)
        return TRUE;
      if (status != SQLITE_BUSY)
        break;
    }
  return cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
}

static CptTxn *
open_connection (CptDbFile *self, gboolean lacks_wal, GError **error)
{
  guint version = 0;

  if (!create_private_file (self, error))
    return NULL;
  if (lacks_wal &&
      !cpt_db_leave_wal (self->path, cpt_db_file_get_newest_version (self), BUSY_TIMEOUT_MS, error))
    return NULL;

  g_autoptr (CptTxn) txn = cpt_sqlite_open (self->path, SQLITE_OPEN_READWRITE, error);
  if (txn == NULL)
    return NULL;
  sqlite3_busy_timeout (cpt_sqlite_get_handle (txn), BUSY_TIMEOUT_MS);
  if (!read_version (self, txn, &version, error) || !apply_pragmas (txn, self->schema->pragmas, error))
    return NULL;
  if (self->schema->wants_wal && !lacks_wal &&
      !apply_pragmas (txn, "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL", error))
    return NULL;
  if (version < cpt_db_file_get_newest_version (self) && !migrate (self, txn, error))
    return NULL;
  return g_steal_pointer (&txn);
}

static int
is_cancelled_cb (void *cancellable)
{
  return g_cancellable_is_cancelled (cancellable);
}

static gpointer
run_transaction (CptDbFile *self, CptTxn *txn, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                 GError **error)
{
  gpointer result = NULL;
  guint version = 0;

  /* A newer release may migrate the file while this one has it open. */
  if (cpt_sql_exec (txn, cpt_db_access_writes (job->access) ? "BEGIN IMMEDIATE" : "BEGIN", error) &&
      read_version (self, txn, &version, error))
    {
      sqlite3_progress_handler (cpt_sqlite_get_handle (txn), STEPS_BETWEEN_CANCEL_CHECKS,
                                cancellable != NULL ? is_cancelled_cb : NULL, cancellable);
      result = job->run (txn, data, error);
      sqlite3_progress_handler (cpt_sqlite_get_handle (txn), 0, NULL, NULL);
    }
  if (*error == NULL && cpt_sql_exec (txn, "COMMIT", error))
    return result;

  sqlite3_exec (cpt_sqlite_get_handle (txn), "ROLLBACK", NULL, NULL, NULL);
  if (result != NULL && job->free_result != NULL)
    job->free_result (result);
  return NULL;
}

gpointer
cpt_db_file_run (CptDbFile *self, GAsyncQueue *idle_connections, const CptDbJob *job, gpointer data,
                 GCancellable *cancellable, GError **error)
{
  if (!cpt_folder_lock_share (self->folder_lock, error) || !cpt_db_finish_replacement (self->path, error))
    return NULL;

  /* Without a WAL, a read beside a long write would wait for the file, and then give up. */
  gboolean lacks_wal = self->schema->wants_wal && !cpt_db_can_use_wal (self->path);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = lacks_wal ? g_mutex_locker_new (&self->turn) : NULL;

  CptTxn *txn = g_async_queue_try_pop (idle_connections);
  if (txn == NULL && (txn = open_connection (self, lacks_wal, error)) == NULL)
    return NULL;

  gpointer result = run_transaction (self, txn, job, data, cancellable, error);
  g_async_queue_push (idle_connections, txn);
  return result;
}
