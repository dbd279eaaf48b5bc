#include "features/export/cpt-export.h"

#include <glib/gi18n.h>

#include "features/export/cpt-export-columns.h"
#include "features/export/cpt-export-subject.h"
#include "record/cpt-lazy-list.h"
#include "record/cpt-paged-list.h"
#include "store/library/cpt-library-export.h"

#define BATCH_SIZE 500
#define PROGRESS_MILLISECONDS 250

typedef struct
{
  CptExport export;
  gpointer user_data;
  char *title;
  GStrv shown;
  GStrv names;
  gboolean has_new_names; /* so the worker thread is to start the file again */
  CptTableWriter *writer;
  GPtrArray *records; /* (nullable): of a list that is all in memory, as it was at the start */
  GPtrArray *batch;   /* (nullable): the worker thread's, while it is set */
  gboolean is_last;
  GError *failure;       /* (nullable): the worker thread is to drop the file */
  CptThrottle *throttle; /* (nullable) */
  guint ticker;
  int n_written; /* atomic */
  gint64 total;
} Run;

static void read_batch (GTask *task);

static void
run_free (gpointer data)
{
  Run *run = data;

  g_object_unref (run->export.rows);
  g_object_unref (run->export.file);
  g_clear_pointer (&run->records, g_ptr_array_unref);
  g_clear_object (&run->export.owner);
  g_clear_object (&run->export.totals);
  g_free (run->title);
  g_strfreev (run->shown);
  g_strfreev (run->names);
  g_free (run);
}

/* @error: (transfer full) (nullable) */
static void
end (GTask *task, GError *error)
{
  Run *run = g_task_get_task_data (task);

  g_signal_handlers_disconnect_by_data (run->export.rows, task);
  g_source_remove (run->ticker);
  g_clear_pointer (&run->throttle, cpt_throttle_leave);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_int (task, run->n_written);
  g_object_unref (task);
}

static gboolean
finish_file (Run *run, GError **error)
{
  return (run->export.totals == NULL || run->export.format != CPT_EXPORT_XLSX ||
          cpt_table_writer_add_sheet (run->writer, _ ("Totals"), run->export.totals, error)) &&
         cpt_table_writer_finish (run->writer, error);
}

static void
write_in_thread (GTask *step, gpointer source, gpointer data, GCancellable *cancellable)
{
  Run *run = data;
  GError *error = g_steal_pointer (&run->failure);

  if (run->has_new_names)
    g_clear_pointer (&run->writer, cpt_table_writer_free);
  run->has_new_names = FALSE;
  if (error == NULL && run->writer == NULL)
    run->writer = cpt_table_writer_new_for_records (run->export.file, run->export.format, run->title,
                                                    run->export.record_type, (const char *const *) run->names,
                                                    run->export.owner, &error);
  for (guint i = 0; error == NULL && i < run->batch->len; i++)
    {
      g_autoptr (CptRecord) row = cpt_export_spell_out (run->batch->pdata[i]);

      cpt_table_writer_add_record (run->writer, row, &error);
    }
  if (error == NULL && !g_cancellable_set_error_if_cancelled (cancellable, &error) && run->is_last)
    finish_file (run, &error);
  if (error != NULL || run->is_last)
    g_clear_pointer (&run->writer, cpt_table_writer_free);

  if (error != NULL)
    g_task_return_error (step, error);
  else
    g_task_return_boolean (step, TRUE);
}

static void
written_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  Run *run = g_task_get_task_data (task);
  GError *error = NULL;

  run->n_written += run->batch->len;
  g_clear_pointer (&run->batch, g_ptr_array_unref);
  if (!g_task_propagate_boolean (G_TASK (result), &error) || run->is_last)
    end (task, error);
  else
    read_batch (task);
}

/* @batch: (transfer full) */
static void
write_batch (GTask *task, GPtrArray *batch, gboolean is_last)
{
  Run *run = g_task_get_task_data (task);
  g_autoptr (GTask) step = g_task_new (NULL, g_task_get_cancellable (task), written_cb, task);

  run->batch = batch;
  run->is_last = is_last;
  /* A file that was finished is reported as such, even if the agent cancelled in that instant. */
  g_task_set_check_cancellable (step, FALSE);
  g_task_set_task_data (step, run, NULL);
  g_task_run_in_thread (step, write_in_thread);
}

/* Returns: whether @rows have a column that no earlier row had. */
static gboolean
widen (Run *run, const GPtrArray *rows)
{
  g_auto (GStrv) names =
      cpt_export_choose_columns (run->export.record_type, rows, (const char *const *) run->shown);

  if (run->names != NULL && g_strv_length (names) <= g_strv_length (run->names))
    return FALSE;
  g_strfreev (run->names);
  run->names = g_steal_pointer (&names);
  run->has_new_names = TRUE;
  return TRUE;
}

static void page_cb (CptPagedList *list, GTask *task);

static void
start_from_first_page (GTask *task, Run *run)
{
  g_autoptr (CptPagedList) again = cpt_paged_list_copy_query (CPT_PAGED_LIST (run->export.rows));

  g_signal_handlers_disconnect_by_data (run->export.rows, task);
  g_set_object (&run->export.rows, G_LIST_MODEL (again));
  g_signal_connect (again, "state-changed", G_CALLBACK (page_cb), task);
  run->n_written = 0;
  run->total = -1;
}

static void
page_cb (CptPagedList *list, GTask *task)
{
  Run *run = g_task_get_task_data (task);

  if (run->batch != NULL || cpt_paged_list_is_loading (list))
    return;
  if (cpt_paged_list_get_error (list) != NULL)
    run->failure = g_error_copy (cpt_paged_list_get_error (list));
  else if (run->throttle != NULL)
    cpt_throttle_note_progress (run->throttle);
  run->total = cpt_paged_list_get_total (list);

  GPtrArray *rows = cpt_paged_list_take_rows (list);
  gboolean is_last = cpt_paged_list_is_complete (list);
  if (widen (run, rows) && run->n_written > 0)
    {
      start_from_first_page (task, run);
      g_ptr_array_set_size (rows, 0);
      is_last = FALSE;
    }
  write_batch (task, rows, is_last);
}

static void
cancelled_cb (GTask *task)
{
  CptPagedList *list = CPT_PAGED_LIST (((Run *) g_task_get_task_data (task))->export.rows);

  if (!cpt_paged_list_is_loading (list))
    return;
  cpt_paged_list_cancel (list);
  page_cb (list, task);
}

static void
read_batch (GTask *task)
{
  const Run *run = g_task_get_task_data (task);

  if (CPT_IS_PAGED_LIST (run->export.rows) && !g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    {
      cpt_paged_list_start (CPT_PAGED_LIST (run->export.rows));
      return;
    }

  GPtrArray *batch = g_ptr_array_new_with_free_func (g_object_unref);
  /* Copies, since the main loop may change a record while the worker thread writes it. */
  for (guint i = run->n_written; run->records != NULL && i < run->records->len && batch->len < BATCH_SIZE;
       i++)
    g_ptr_array_add (batch, cpt_record_copy (run->records->pdata[i]));
  for (guint i = run->n_written;
       CPT_IS_LAZY_LIST (run->export.rows) && i < run->total && batch->len < BATCH_SIZE; i++)
    g_ptr_array_add (batch, g_list_model_get_item (run->export.rows, i));
  write_batch (task, batch, batch->len < BATCH_SIZE);
}

static void
export_records (GTask *task, Run *run)
{
  GPtrArray *none = g_ptr_array_new ();

  if (CPT_IS_PAGED_LIST (run->export.rows))
    {
      start_from_first_page (task, run);
      if (g_task_get_cancellable (task) != NULL)
        g_signal_connect_object (g_task_get_cancellable (task), "cancelled", G_CALLBACK (cancelled_cb), task,
                                 G_CONNECT_SWAPPED);
    }
  else if (!CPT_IS_LAZY_LIST (run->export.rows))
    run->records = cpt_record_list_to_array (run->export.rows);
  widen (run, run->records != NULL ? run->records : none);
  /* An empty batch opens the file, so that a folder that cannot be written fails before any request. */
  write_batch (task, none, FALSE);
}

static void
movements_written_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_library_export_finish (result, &error);
  end (task, error);
}

static gboolean
tick_cb (gpointer data)
{
  const Run *run = data;

  if (run->export.progress != NULL)
    run->export.progress (g_atomic_int_get (&run->n_written), run->total, run->user_data);
  return G_SOURCE_CONTINUE;
}

void
cpt_export_async (const CptExport *export, GCancellable *cancellable, GAsyncReadyCallback callback,
                  gpointer user_data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, user_data);
  Run *run = g_new (Run, 1);
  const char *kind = cpt_translate (cpt_export_subjects[cpt_export_subject_of (export->record_type)].label);

  *run = (Run){ *export, user_data, g_strdup (export->title != NULL ? export->title : kind),
                g_strdupv ((GStrv) export->shown), .total = g_list_model_get_n_items (export->rows) };
  g_object_ref (export->rows);
  g_object_ref (export->file);
  if (export->owner != NULL)
    g_object_ref (export->owner);
  if (export->totals != NULL)
    g_object_ref (export->totals);
  g_task_set_source_tag (task, cpt_export_async);
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, run, run_free);
  run->throttle = cpt_export_get_throttle (export->rows);
  if (run->throttle != NULL)
    cpt_throttle_join (run->throttle);
  run->ticker = g_timeout_add (PROGRESS_MILLISECONDS, tick_cb, run);
  if (CPT_IS_MOVEMENT_RESULTS (export->rows))
    cpt_library_export_async (CPT_MOVEMENT_RESULTS (export->rows), export->file, export->format,
                              &run->n_written, cancellable, movements_written_cb, task);
  else
    export_records (task, run);
}

CptThrottle *
cpt_export_get_throttle (GListModel *rows)
{
  gpointer source = CPT_IS_PAGED_LIST (rows) ? cpt_paged_list_get_source (CPT_PAGED_LIST (rows)) : NULL;

  return CPT_IS_CLIENT (source) ? cpt_throttle_get (source) : NULL;
}

gboolean
cpt_export_has_ofx (GListModel *rows)
{
  return CPT_IS_MOVEMENT_RESULTS (rows);
}

gssize
cpt_export_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_export_async), -1);
  return g_task_propagate_int (G_TASK (result), error);
}
