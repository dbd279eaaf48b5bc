#include "tasks/bulk/cpt-export.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "model/cpt-paged-list.h"
#include "model/users/cpt-user.h"

#define BATCH_SIZE 1000

typedef struct
{
  CptExport export;
  gpointer user_data;
  GStrv names;
  CptTableWriter *writer;
  GPtrArray *batch; /* (nullable): the worker thread's, while it is set */
  gboolean is_last;
  gboolean has_changed;
  guint64 n_written;
  gint64 total;
} Run;

static void read_batch (GTask *task);

static void
run_free (gpointer data)
{
  Run *run = data;

  g_object_unref (run->export.rows);
  g_object_unref (run->export.file);
  g_strfreev (run->names);
  g_free (run);
}

static GStrv
choose_fields (GType type, const char *const *shown)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (type, &n_fields);

  for (const CptField *field = fields; field < fields + n_fields; field++)
    {
      gboolean is_plain = field->label != NULL && field->record_type == NULL;
      /* A user's id and name repeat other columns, under labels that an import would confuse with them. */
      gboolean is_repeat = type == CPT_TYPE_USER && field->compute != NULL;

      if (!is_repeat && (is_plain || (shown != NULL && g_strv_contains (shown, field->name))))
        g_strv_builder_add (names, field->name);
    }
  return g_strv_builder_end (names);
}

/* @error: (transfer full) (nullable) */
static void
end (GTask *task, GError *error)
{
  Run *run = g_task_get_task_data (task);

  g_signal_handlers_disconnect_by_data (run->export.rows, task);
  g_clear_pointer (&run->writer, cpt_table_writer_free);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_int (task, (gssize) run->n_written);
  g_object_unref (task);
}

static void
write_in_thread (GTask *step, gpointer source, gpointer data, GCancellable *cancellable)
{
  Run *run = data;
  GError *error = NULL;

  if (run->writer == NULL)
    run->writer =
        cpt_table_writer_new_for_records (run->export.file, run->export.format, run->export.record_type,
                                          (const char *const *) run->names, &error);
  for (guint i = 0; error == NULL && i < run->batch->len; i++)
    cpt_table_writer_add_record (run->writer, run->batch->pdata[i], &error);
  if (error == NULL && !g_cancellable_set_error_if_cancelled (cancellable, &error) && run->is_last)
    cpt_table_writer_finish (run->writer, &error);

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
    {
      end (task, error);
      return;
    }
  if (run->export.progress != NULL)
    run->export.progress (run->n_written, run->total, run->user_data);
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

static void
page_cb (CptPagedList *list, GTask *task)
{
  Run *run = g_task_get_task_data (task);

  if (run->batch != NULL || cpt_paged_list_is_loading (list))
    return;
  if (cpt_paged_list_get_error (list) != NULL)
    end (task, g_error_copy (cpt_paged_list_get_error (list)));
  else
    {
      run->total = cpt_paged_list_get_total (list);
      write_batch (task, cpt_paged_list_take_rows (list), cpt_paged_list_is_complete (list));
    }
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
lazy_rows_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  const Run *run = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (GListModel) rows = g_task_propagate_pointer (G_TASK (result), &error);

  if (rows == NULL)
    {
      end (task, error);
      return;
    }

  GPtrArray *batch = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    g_ptr_array_add (batch, g_list_model_get_item (rows, i));
  write_batch (task, batch, batch->len == 0 || (gint64) (run->n_written + batch->len) >= run->total);
}

/* Copies, since the main loop may change a record while the worker thread writes it. */
static GPtrArray *
copy_rows (GListModel *rows, guint position, guint n_rows)
{
  GPtrArray *batch = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < n_rows; i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (rows, position + i);

      g_ptr_array_add (batch, cpt_record_copy (record));
    }
  return batch;
}

static void
read_batch (GTask *task)
{
  const Run *run = g_task_get_task_data (task);
  GListModel *rows = run->export.rows;
  guint n_left = run->total - run->n_written, n_rows = MIN (n_left, BATCH_SIZE);
  GError *error = NULL;

  if (run->has_changed)
    cpt_fail (&error, CPT_ERROR_CONFLICT, _ ("The list changed during the export. Export it again."));
  if (error != NULL || g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &error))
    end (task, error);
  else if (CPT_IS_PAGED_LIST (rows))
    cpt_paged_list_start (CPT_PAGED_LIST (rows));
  else if (CPT_IS_LAZY_LIST (rows) && n_rows > 0)
    CPT_LAZY_LIST_GET_IFACE (rows)->read_async (CPT_LAZY_LIST (rows), run->n_written, n_rows,
                                                g_task_get_cancellable (task), lazy_rows_cb, task);
  else
    write_batch (task, copy_rows (rows, run->n_written, n_rows), n_rows == n_left);
}

static void
changed_cb (GTask *task)
{
  ((Run *) g_task_get_task_data (task))->has_changed = TRUE;
}

void
cpt_export_async (const CptExport *export, GCancellable *cancellable, GAsyncReadyCallback callback,
                  gpointer user_data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, user_data);
  Run *run = g_new (Run, 1);

  *run = (Run){ *export, user_data, choose_fields (export->record_type, export->shown),
                .total = g_list_model_get_n_items (export->rows) };
  g_object_ref (export->file);
  g_task_set_source_tag (task, cpt_export_async);
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, run, run_free);
  if (CPT_IS_PAGED_LIST (export->rows))
    {
      run->export.rows = G_LIST_MODEL (cpt_paged_list_copy_query (CPT_PAGED_LIST (export->rows)));
      g_signal_connect (run->export.rows, "state-changed", G_CALLBACK (page_cb), task);
      if (cancellable != NULL)
        g_signal_connect_object (cancellable, "cancelled", G_CALLBACK (cancelled_cb), task,
                                 G_CONNECT_SWAPPED);
    }
  else
    g_signal_connect_swapped (g_object_ref (export->rows), "items-changed", G_CALLBACK (changed_cb), task);

  /* An empty batch opens the file, so that a folder that cannot be written fails before any request. */
  write_batch (task, g_ptr_array_new (), FALSE);
}

gssize
cpt_export_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_export_async), -1);
  return g_task_propagate_int (G_TASK (result), error);
}
