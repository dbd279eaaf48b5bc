#include "db/cpt-db.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "db/cpt-db-file.h"
#include "db/cpt-db-worker.h"
#include "db/cpt-server-private.h"
#include "db/cpt-sqlite.h"

struct _CptDb
{
  GObject parent_instance;
  CptServer *server; /* (nullable): it has one of these two */
  CptDbFile *file;   /* (nullable) */
  gboolean is_paused;
  GQueue paused;         /* of GTask */
  GThreadPool *in_order; /* (nullable): until the first job */
  GAsyncQueue *idle_connections;
};

typedef struct
{
  const CptDbJob *job; /* NULL to close the idle connections */
  gpointer data;
} Work;

static guint wanted_signal;

G_DEFINE_FINAL_TYPE (CptDb, cpt_db, G_TYPE_OBJECT)

static void
work_free (gpointer data)
{
  Work *work = data;

  if (work->job != NULL && work->job->free_data != NULL && work->data != NULL)
    work->job->free_data (work->data);
  g_free (work);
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
  return cpt_db_file_run (self->file, self->idle_connections, work->job, work->data, cancellable, error);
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
  g_task_set_check_cancellable (task, job != NULL && !cpt_db_access_writes (job->access));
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
  return self->file->path;
}

guint
cpt_db_get_newest_version (CptDb *self)
{
  return cpt_db_file_get_newest_version (self->file);
}

CptFolderLock *
cpt_db_get_folder_lock (CptDb *self)
{
  return self->file->folder_lock;
}

CptDb *
cpt_db_new (const char *path, const CptSchema *schema)
{
  CptDb *self = g_object_new (CPT_TYPE_DB, NULL);

  self->file = cpt_db_file_new (path, schema);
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
  g_clear_pointer (&self->file, cpt_db_file_free);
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
}
