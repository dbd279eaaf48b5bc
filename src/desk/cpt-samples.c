/* For each step:  read its marker → run its step → write its marker
 *
 * A marker is a document under the step's name. Its content does not matter. */

#include "desk/cpt-samples.h"

#include <glib/gi18n.h>

#include "store/local/cpt-documents.h"

typedef struct
{
  guint n_pending;
  GError *error; /* the first */
} Load;

typedef struct
{
  GTask *task;
  CptDesk *desk;
  const CptSampleStep *samples;
} Step;

static void
load_free (gpointer data)
{
  g_clear_error (&((Load *) data)->error);
  g_free (data);
}

static gpointer
read_marker (CptTxn *txn, gpointer name, GError **error)
{
  return cpt_documents_get (txn, CPT_COLLECTION_SAMPLES, name, error);
}

static gpointer
write_marker (CptTxn *txn, gpointer name, GError **error)
{
  g_autoptr (JsonNode) marker = cpt_json_new_object ();

  cpt_documents_put (txn, CPT_COLLECTION_SAMPLES, name, NULL, marker, error);
  return NULL;
}

static const CptDbJob read_job = { CPT_DB_READ, read_marker, NULL, (GDestroyNotify) json_node_unref };
static const CptDbJob write_job = { CPT_DB_WRITE, write_marker };

static void
count_down (GTask *task)
{
  Load *load = g_task_get_task_data (task);

  if (--load->n_pending > 0)
    return;
  if (load->error == NULL)
    {
      g_task_return_boolean (task, TRUE);
      return;
    }

  /* Translators: %s is a whole sentence that gives the cause */
  char *message = g_strdup_printf (_ ("The sample data is incomplete. %s"), load->error->message);
  g_free (load->error->message);
  load->error->message = message;
  g_task_return_error (task, g_steal_pointer (&load->error));
}

/* @error: (nullable) */
static void
end_step (Step *step, const GError *error)
{
  Load *load = g_task_get_task_data (step->task);

  if (load->error == NULL && error != NULL)
    load->error = g_error_copy (error);
  count_down (step->task);
  g_object_unref (step->task);
  g_free (step);
}

static void
run_job (Step *step, const CptDbJob *job, GAsyncReadyCallback callback)
{
  cpt_db_run_async (cpt_desk_get_db (step->desk), job, (gpointer) step->samples->name,
                    g_task_get_cancellable (step->task), callback, step);
}

static void
marker_written_cb (GObject *db, GAsyncResult *result, gpointer step)
{
  g_autoptr (GError) error = NULL;

  cpt_db_finish_empty_job (&write_job, result, &error);
  end_step (step, error);
}

static void
step_ran_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Step *step = user_data;
  g_autoptr (GError) error = NULL;

  if (step->samples->finish (result, &error))
    run_job (step, &write_job, marker_written_cb);
  else
    end_step (step, error);
}

static void
marker_read_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  Step *step = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) marker = cpt_db_finish_job (&read_job, result, &error);

  if (marker != NULL || error != NULL ||
      g_cancellable_set_error_if_cancelled (g_task_get_cancellable (step->task), &error))
    end_step (step, error);
  else
    step->samples->start (step->desk, step_ran_cb, step);
}

/* The caller counts as pending too, so that the task also ends when there is no step. */
static GTask *
begin (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cpt_desk_get_cancellable (desk), callback, user_data);
  const Load load = { .n_pending = 1 };

  g_task_set_source_tag (task, cpt_samples_load_async);
  g_task_set_task_data (task, g_memdup2 (&load, sizeof load), load_free);
  return task;
}

/* @samples: (nullable) */
static void
add_step (GTask *task, const CptSampleStep *samples)
{
  CptDesk *desk = g_task_get_source_object (task);

  if (samples == NULL || cpt_desk_get_sandbox (desk) == NULL)
    return;

  const Step step = { g_object_ref (task), desk, samples };
  ((Load *) g_task_get_task_data (task))->n_pending++;
  run_job (g_memdup2 (&step, sizeof step), &read_job, marker_read_cb);
}

void
cpt_samples_load_async (CptDesk *desk, CptServiceId service, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = begin (desk, callback, user_data);

  for (CptServiceId id = 0; id < CPT_N_SERVICES; id++)
    if (service == CPT_N_SERVICES || service == id)
      add_step (task, cpt_profile_get_descriptor (cpt_desk_get_profile (desk), id)->samples);
  count_down (task);
}

void
cpt_samples_run_async (CptDesk *desk, const CptSampleStep *step, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  g_autoptr (GTask) task = begin (desk, callback, user_data);

  add_step (task, step);
  count_down (task);
}

gboolean
cpt_samples_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_samples_load_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
