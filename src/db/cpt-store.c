#include "db/cpt-store.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "db/cpt-store-folder.h"
#include "db/cpt-store-wal.h"

#define BUSY_TIMEOUT_MS 30000
#define STEPS_BETWEEN_CANCEL_CHECKS 10000

struct _CptStore
{
  GObject parent_instance;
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
  const CptStoreJob *job; /* NULL to close the idle connections */
  gpointer data;
} Work;

G_DEFINE_FINAL_TYPE (CptStore, cpt_store, G_TYPE_OBJECT)

static void
close_connection (gpointer db)
{
  sqlite3_close_v2 (db);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3, close_connection)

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
create_private_file (CptStore *self, GError **error)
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

static gboolean
read_version (CptStore *self, sqlite3 *db, guint *version, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      db, error,
      "SELECT user_version, EXISTS (SELECT 1 FROM sqlite_schema) AS has_tables FROM pragma_user_version", "");

  if (rows == NULL)
    return FALSE;
  *version = cpt_json_get_int (cpt_json_get_item (rows, 0), "user_version", 0);
  /* A first migration sets the version together with the tables. */
  if (*version == 0 && cpt_json_get_int (cpt_json_get_item (rows, 0), "has_tables", 0))
    return cpt_sql_fail_damaged (db, error);
  return *version <= self->schema->n_migrations ||
         cpt_fail (
             error, CPT_ERROR_STORAGE,
             _ ("The database %s was written by a newer Comptoir, and was left as it is. Update Comptoir."),
             self->path);
}

/* The version is read again under the lock: another process may have migrated first. */
static gboolean
migrate (CptStore *self, sqlite3 *db, GError **error)
{
  g_autofree char *commit = g_strdup_printf ("PRAGMA user_version = %u; COMMIT", self->schema->n_migrations);
  guint version = 0;

  if (!cpt_sql_exec (db, "BEGIN IMMEDIATE", error) || !read_version (self, db, &version, error))
    return FALSE;
  for (; version < self->schema->n_migrations; version++)
    if (!cpt_sql_exec (db, self->schema->migrations[version], error))
      return FALSE;
  return cpt_sql_exec (db, commit, error);
}

/* A switch to WAL does not wait for a rival connection by itself. */
static gboolean
apply_pragmas (sqlite3 *db, const char *pragmas, GError **error)
{
  for (guint waited = 0; waited < BUSY_TIMEOUT_MS; waited += sqlite3_sleep (10))
    {
      int status = sqlite3_exec (db, pragmas, NULL, NULL, NULL);

      if (status == SQLITE_OK)
        return TRUE;
      if (status != SQLITE_BUSY)
        break;
    }
  return cpt_sql_fail (db, error);
}

static void
text_matches (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  sqlite3_result_int (context, cpt_text_matches ((const char *) sqlite3_value_text (values[0]),
                                                 (const char *) sqlite3_value_text (values[1])));
}

static void
mask_text (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  sqlite3_result_text (context, cpt_card_mask_text ((const char *) sqlite3_value_text (values[0])), -1,
                       g_free);
}

/* What is not JSON stays as it is. */
static void
mask_json (sqlite3_context *context, int n_values, sqlite3_value **values)
{
  const char *text = (const char *) sqlite3_value_text (values[0]);
  g_autoptr (JsonNode) node = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;
  g_autoptr (JsonNode) masked = node != NULL ? cpt_card_mask_json (node) : NULL;

  sqlite3_result_text (context, masked != NULL ? cpt_json_print (masked) : g_strdup (text), -1, g_free);
}

static sqlite3 *
open_connection (CptStore *self, gboolean lacks_wal, GError **error)
{
  g_autoptr (sqlite3) db = NULL;
  guint version = 0;

  if (!create_private_file (self, error))
    return NULL;
  if (lacks_wal && !cpt_store_leave_wal (self->path, self->schema->n_migrations, BUSY_TIMEOUT_MS, error))
    return NULL;
  if (sqlite3_open_v2 (self->path, &db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK)
    {
      cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot write to %s. Check the folder’s permissions."),
                self->path);
      return NULL;
    }
  sqlite3_busy_timeout (db, BUSY_TIMEOUT_MS);
  sqlite3_create_function (db, "text_matches", 2, SQLITE_UTF8, NULL, text_matches, NULL, NULL);
  sqlite3_create_function (db, "mask_text", 1, SQLITE_UTF8, NULL, mask_text, NULL, NULL);
  sqlite3_create_function (db, "mask_json", 1, SQLITE_UTF8, NULL, mask_json, NULL, NULL);
  if (!read_version (self, db, &version, error) || !apply_pragmas (db, self->schema->pragmas, error))
    return NULL;
  if (self->schema->wants_wal && !lacks_wal &&
      !apply_pragmas (db, "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL", error))
    return NULL;
  if (version < self->schema->n_migrations && !migrate (self, db, error))
    return NULL;
  return g_steal_pointer (&db);
}

static int
is_cancelled_cb (void *cancellable)
{
  return g_cancellable_is_cancelled (cancellable);
}

static gpointer
run_transaction (CptStore *self, sqlite3 *db, const Work *work, GCancellable *cancellable, GError **error)
{
  gpointer result = NULL;
  guint version = 0;

  /* A newer release may migrate the file while this one has it open. */
  if (cpt_sql_exec (db, work->job->access == CPT_STORE_WRITE ? "BEGIN IMMEDIATE" : "BEGIN", error) &&
      read_version (self, db, &version, error))
    {
      sqlite3_progress_handler (db, STEPS_BETWEEN_CANCEL_CHECKS, cancellable != NULL ? is_cancelled_cb : NULL,
                                cancellable);
      result = work->job->run (db, work->data, error);
      sqlite3_progress_handler (db, 0, NULL, NULL);
    }
  if (*error == NULL && cpt_sql_exec (db, "COMMIT", error))
    return result;

  sqlite3_exec (db, "ROLLBACK", NULL, NULL, NULL);
  if (result != NULL && work->job->free_result != NULL)
    work->job->free_result (result);
  return NULL;
}

static gpointer
run_work (CptStore *self, const Work *work, GCancellable *cancellable, GError **error)
{
  if (!cpt_folder_lock_share (self->folder_lock, error))
    return NULL;

  /* Without a WAL, a read beside a long write would wait for the file, and then give up. */
  gboolean lacks_wal = self->schema->wants_wal && !cpt_store_can_use_wal (self->path);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = lacks_wal ? g_mutex_locker_new (&self->turn) : NULL;

  sqlite3 *db = g_async_queue_try_pop (self->idle_connections);
  if (db == NULL && (db = open_connection (self, lacks_wal, error)) == NULL)
    return NULL;

  gpointer result = run_transaction (self, db, work, cancellable, error);
  g_async_queue_push (self->idle_connections, db);
  return result;
}

gpointer
cpt_store_run (CptStore *self, const CptStoreJob *job, gpointer data, GError **error)
{
  return run_work (self, &(Work){ job, data }, NULL, error);
}

static void
work_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  CptStore *self = source;
  const Work *work = data;
  GError *error = NULL;

  if (work->job == NULL)
    {
      for (sqlite3 *idle; (idle = g_async_queue_try_pop (self->idle_connections)) != NULL;)
        close_connection (idle);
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
start_thread (CptStore *self, GError **error)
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

void
cpt_store_run_async (CptStore *self, const CptStoreJob *job, gpointer data, GCancellable *cancellable,
                     GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  GError *error = NULL;

  g_task_set_source_tag (task, cpt_store_run_async);
  g_task_set_task_data (task, g_memdup2 (&(Work){ job, data }, sizeof (Work)), work_free);
  g_task_set_check_cancellable (task, job != NULL && job->access != CPT_STORE_WRITE);
  if (job != NULL && job->access == CPT_STORE_READ_CONCURRENT)
    g_task_run_in_thread (task, work_in_thread);
  else if (self->in_order != NULL || start_thread (self, &error))
    g_thread_pool_push (self->in_order, g_steal_pointer (&task), NULL);
  else
    g_task_return_error (task, error);
}

gpointer
cpt_store_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_store_run_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
cpt_store_drain_async (CptStore *self, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_store_run_async (self, NULL, NULL, NULL, callback, user_data);
}

const char *
cpt_store_get_path (CptStore *self)
{
  return self->path;
}

CptFolderLock *
cpt_store_get_folder_lock (CptStore *self)
{
  return self->folder_lock;
}

CptStore *
cpt_store_new (const char *path, const CptSchema *schema)
{
  CptStore *self = g_object_new (CPT_TYPE_STORE, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  self->path = g_strdup (path);
  self->schema = schema;
  self->folder_lock = cpt_folder_lock_new (folder);
  return self;
}

static void
cpt_store_finalize (GObject *object)
{
  CptStore *self = CPT_STORE (object);

  /* Without waiting: the last reference may be dropped on the pool's own thread. */
  if (self->in_order != NULL)
    g_thread_pool_free (self->in_order, FALSE, FALSE);
  g_async_queue_unref (self->idle_connections);
  g_mutex_clear (&self->creating);
  g_mutex_clear (&self->turn);
  cpt_folder_lock_free (self->folder_lock);
  g_free (self->path);
  G_OBJECT_CLASS (cpt_store_parent_class)->finalize (object);
}

static void
cpt_store_class_init (CptStoreClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_store_finalize;
}

static void
cpt_store_init (CptStore *self)
{
  self->idle_connections = g_async_queue_new_full (close_connection);
  g_mutex_init (&self->creating);
  g_mutex_init (&self->turn);
}
