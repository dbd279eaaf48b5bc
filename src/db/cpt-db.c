#include "db/cpt-db.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "core/cpt-error.h"
#include "db/cpt-db-folder.h"
#include "db/cpt-db-replace.h"
#include "db/cpt-db-wal.h"
#include "db/cpt-db-worker.h"
#include "db/cpt-server-private.h"
#include "db/cpt-sqlite.h"

#define BUSY_TIMEOUT_MS 30000
#define STEPS_BETWEEN_CANCEL_CHECKS 10000

struct _CptDb
{
  GObject parent_instance;
  CptServer *server; /* (nullable): NULL for a file */
  gboolean is_paused;
  GQueue paused; /* of GTask */
  char *path;
  const CptSchema *schema;
  GThreadPool *in_order; /* (nullable): until the first job */
  GAsyncQueue *idle_connections;
  GMutex creating;
  GMutex turn; /* held by each job that needs a WAL and has none */
  CptFolderLock *folder_lock;
};

typedef struct
{
  const CptDbJob *job; /* NULL to close the idle connections */
  gpointer data;
} Work;

static guint wanted_signal;

G_DEFINE_FINAL_TYPE (CptDb, cpt_db, G_TYPE_OBJECT)

static gboolean
is_write (const CptDbJob *job)
{
  return job->access != CPT_DB_READ && job->access != CPT_DB_READ_CONCURRENT;
}

static void
work_free (gpointer data)
{
  Work *work = data;

  if (work->job != NULL && work->job->free_data != NULL && work->data != NULL)
    work->job->free_data (work->data);
  g_free (work);
}

/* SQLite would make the file readable by all, and gives its side files the mode that it has.
 * Closing a descriptor drops the process's locks on the file, hence the mutex and O_EXCL. */
static gboolean
create_private_file (CptDb *self, GError **error)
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
cpt_db_get_newest_version (CptDb *self)
{
  return self->schema->migrations[self->schema->n_migrations - 1].version;
}

static gboolean
read_version (CptDb *self, CptTxn *txn, guint *version, GError **error)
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
  return *version <= cpt_db_get_newest_version (self) ||
         cpt_fail (
             error, CPT_ERROR_STORAGE,
             _ ("The database %s was written by a newer Comptoir, and was left as it is. Update Comptoir."),
             self->path);
}

static gboolean
run_migration (CptDb *self, CptTxn *txn, const CptMigration *migration, GError **error)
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
migrate (CptDb *self, CptTxn *txn, GError **error)
{
  g_autofree char *commit =
      g_strdup_printf ("PRAGMA user_version = %u; COMMIT", cpt_db_get_newest_version (self));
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
open_connection (CptDb *self, gboolean lacks_wal, GError **error)
{
  guint version = 0;

  if (!create_private_file (self, error))
    return NULL;
  if (lacks_wal && !cpt_db_leave_wal (self->path, cpt_db_get_newest_version (self), BUSY_TIMEOUT_MS, error))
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
  if (version < cpt_db_get_newest_version (self) && !migrate (self, txn, error))
    return NULL;
  return g_steal_pointer (&txn);
}

static int
is_cancelled_cb (void *cancellable)
{
  return g_cancellable_is_cancelled (cancellable);
}

static gpointer
run_transaction (CptDb *self, CptTxn *txn, const Work *work, GCancellable *cancellable, GError **error)
{
  gpointer result = NULL;
  guint version = 0;

  /* A newer release may migrate the file while this one has it open. */
  if (cpt_sql_exec (txn, is_write (work->job) ? "BEGIN IMMEDIATE" : "BEGIN", error) &&
      read_version (self, txn, &version, error))
    {
      sqlite3_progress_handler (cpt_sqlite_get_handle (txn), STEPS_BETWEEN_CANCEL_CHECKS,
                                cancellable != NULL ? is_cancelled_cb : NULL, cancellable);
      result = work->job->run (txn, work->data, error);
      sqlite3_progress_handler (cpt_sqlite_get_handle (txn), 0, NULL, NULL);
    }
  if (*error == NULL && cpt_sql_exec (txn, "COMMIT", error))
    return result;

  sqlite3_exec (cpt_sqlite_get_handle (txn), "ROLLBACK", NULL, NULL, NULL);
  if (result != NULL && work->job->free_result != NULL)
    work->job->free_result (result);
  return NULL;
}

static gpointer
run_on_server (CptDb *self, const Work *work, GCancellable *cancellable, GError **error)
{
  CptTxn *txn = g_async_queue_try_pop (self->idle_connections);

  if (txn == NULL)
    txn = cpt_postgres_new (self->server);

  gpointer result = cpt_postgres_run_job (txn, work->job, work->data, cancellable, error);
  g_async_queue_push_front (self->idle_connections, txn);
  return result;
}

static void
close_idle_connections (CptDb *self)
{
  for (CptTxn *idle; (idle = g_async_queue_try_pop (self->idle_connections)) != NULL;)
    (self->server != NULL ? cpt_postgres_free : cpt_sqlite_close) (idle);
}

static gpointer
run_work (CptDb *self, const Work *work, GCancellable *cancellable, GError **error)
{
  if (self->server != NULL)
    return run_on_server (self, work, cancellable, error);
  if (!cpt_folder_lock_share (self->folder_lock, error) || !cpt_db_finish_replacement (self->path, error))
    return NULL;

  /* Without a WAL, a read beside a long write would wait for the file, and then give up. */
  gboolean lacks_wal = self->schema->wants_wal && !cpt_db_can_use_wal (self->path);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = lacks_wal ? g_mutex_locker_new (&self->turn) : NULL;

  CptTxn *txn = g_async_queue_try_pop (self->idle_connections);
  if (txn == NULL && (txn = open_connection (self, lacks_wal, error)) == NULL)
    return NULL;

  gpointer result = run_transaction (self, txn, work, cancellable, error);
  g_async_queue_push (self->idle_connections, txn);
  return result;
}

gpointer
cpt_db_run (CptDb *self, const CptDbJob *job, gpointer data, GError **error)
{
  return run_work (self, &(Work){ job, data }, NULL, error);
}

gpointer
cpt_db_run_cancellable (CptDb *self, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                        GError **error)
{
  return g_cancellable_set_error_if_cancelled (cancellable, error)
             ? NULL
             : run_work (self, &(Work){ job, data }, cancellable, error);
}

static void
work_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  CptDb *self = source;
  const Work *work = data;
  GError *error = NULL;

  if (work->job == NULL)
    {
      close_idle_connections (self);
      g_task_return_pointer (task, NULL, NULL);
      return;
    }
  if (g_task_return_error_if_cancelled (task))
    return;

  gpointer result = run_work (self, work, cancellable, &error);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, result, result != NULL ? work->job->free_result : NULL);
}

static void
in_order_cb (gpointer data, gpointer user_data)
{
  g_autoptr (GTask) task = data;

  work_in_thread (task, g_task_get_source_object (task), g_task_get_task_data (task),
                  g_task_get_cancellable (task));
}

/* The thread is the store's own, so that a change that was begun can always be ended. A shared pool would
 * keep a job waiting for ever when it cannot start one. */
static gboolean
start_thread (CptDb *self, GError **error)
{
  g_autoptr (GError) failure = NULL;
  GThreadPool *pool = g_thread_pool_new (in_order_cb, NULL, 1, TRUE, &failure);

  if (failure == NULL)
    self->in_order = pool;
  else if (pool != NULL)
    g_thread_pool_free (pool, TRUE, FALSE);
  return failure == NULL ||
         cpt_fail (
             error, CPT_ERROR_STORAGE,
             _ ("Comptoir ran out of memory or threads. Raise the limits of this session, or close other programs."));
}

/* @task: (transfer full) */
static void
dispatch (CptDb *self, GTask *task)
{
  const CptDbJob *job = ((const Work *) g_task_get_task_data (task))->job;
  GError *error = NULL;

  if (job != NULL && job->access == CPT_DB_READ_CONCURRENT)
    g_task_run_in_thread (task, work_in_thread);
  else if (self->in_order != NULL || start_thread (self, &error))
    g_thread_pool_push (self->in_order, g_steal_pointer (&task), NULL);
  else
    g_task_return_error (task, error);
  g_clear_object (&task);
}

void
cpt_db_resume (CptDb *self)
{
  self->is_paused = FALSE;
  while (!g_queue_is_empty (&self->paused))
    dispatch (self, g_queue_pop_head (&self->paused));
}

void
cpt_db_run_async (CptDb *self, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                  GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_db_run_async);
  g_task_set_task_data (task, g_memdup2 (&(Work){ job, data }, sizeof (Work)), work_free);
  g_task_set_check_cancellable (task, job != NULL && !is_write (job));
  if (!self->is_paused || (job == NULL && g_queue_is_empty (&self->paused)))
    {
      dispatch (self, task);
      return;
    }
  g_queue_push_tail (&self->paused, task);
  if (self->paused.length == 1)
    g_signal_emit (self, wanted_signal, 0);
}

gpointer
cpt_db_finish_job (const CptDbJob *job, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_db_run_async), NULL);
  g_return_val_if_fail (((const Work *) g_task_get_task_data (G_TASK (result)))->job == job, NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

gboolean
cpt_db_finish_empty_job (const CptDbJob *job, GAsyncResult *result, GError **error)
{
  GError *failure = NULL;

  cpt_db_finish_job (job, result, &failure);
  if (failure != NULL)
    g_propagate_error (error, failure);
  return failure == NULL;
}

static void
log_failure_cb (GObject *db, GAsyncResult *result, gpointer job)
{
  g_autoptr (GError) error = NULL;

  if (!cpt_db_finish_empty_job (job, result, &error))
    g_message ("%s", error->message);
}

void
cpt_db_run_unattended (CptDb *db, const CptDbJob *job, gpointer data)
{
  cpt_db_run_async (db, job, data, NULL, log_failure_cb, (gpointer) job);
}

void
cpt_db_drain_async (CptDb *self, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (self, NULL, NULL, NULL, callback, user_data);
}

void
cpt_db_drain_finish (GAsyncResult *result)
{
  cpt_db_finish_empty_job (NULL, result, NULL);
}

const char *
cpt_db_get_path (CptDb *self)
{
  return self->path;
}

CptFolderLock *
cpt_db_get_folder_lock (CptDb *self)
{
  return self->folder_lock;
}

CptDb *
cpt_db_new (const char *path, const CptSchema *schema)
{
  CptDb *self = g_object_new (CPT_TYPE_DB, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  self->path = g_strdup (path);
  self->schema = schema;
  self->folder_lock = cpt_folder_lock_new (folder);
  return self;
}

CptDb *
cpt_db_new_for_server (CptServer *server)
{
  CptDb *self = g_object_new (CPT_TYPE_DB, NULL);

  self->server = g_object_ref (server);
  self->is_paused = TRUE;
  return self;
}

gboolean
cpt_db_is_on_server (CptDb *self)
{
  return self->server != NULL;
}

static void
cpt_db_finalize (GObject *object)
{
  CptDb *self = CPT_DB (object);

  /* Without waiting: the last reference may be dropped on the pool's own thread. */
  if (self->in_order != NULL)
    g_thread_pool_free (self->in_order, FALSE, FALSE);
  close_idle_connections (self);
  g_async_queue_unref (self->idle_connections);
  g_clear_object (&self->server);
  g_mutex_clear (&self->creating);
  g_mutex_clear (&self->turn);
  g_clear_pointer (&self->folder_lock, cpt_folder_lock_free);
  g_free (self->path);
  G_OBJECT_CLASS (cpt_db_parent_class)->finalize (object);
}

static void
cpt_db_class_init (CptDbClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_db_finalize;
  wanted_signal =
      g_signal_new ("wanted", CPT_TYPE_DB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_db_init (CptDb *self)
{
  self->idle_connections = g_async_queue_new ();
  g_mutex_init (&self->creating);
  g_mutex_init (&self->turn);
}
