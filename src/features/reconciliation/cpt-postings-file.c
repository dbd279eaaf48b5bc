/* Writes accounting entries a line at a time, so that there is never a record for each. */

#include "features/reconciliation/cpt-postings.h"

typedef struct
{
  GFile *file;
  CptExportFormat format;
} Output;

static void
output_free (gpointer data)
{
  g_object_unref (((Output *) data)->file);
  g_free (data);
}

static gboolean
write_lines (CptPostings *self, const Output *output, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptTableWriter) writer =
      cpt_table_writer_new_for_records (output->file, output->format, CPT_TYPE_POSTING_LINE, NULL, error);

  for (guint i = 0; writer != NULL && i < g_list_model_get_n_items (G_LIST_MODEL (self)); i++)
    {
      g_autoptr (CptPostingLine) line = g_list_model_get_item (G_LIST_MODEL (self), i);

      if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
          !cpt_table_writer_add_record (writer, line, error))
        return FALSE;
    }
  return writer != NULL && !g_cancellable_set_error_if_cancelled (cancellable, error) &&
         cpt_table_writer_finish (writer, error);
}

static void
write_in_thread (GTask *task, gpointer self, gpointer output, GCancellable *cancellable)
{
  GError *error = NULL;

  if (cpt_postings_check (self, &error) && write_lines (self, output, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
cpt_postings_write_async (CptPostings *self, GFile *file, CptExportFormat format, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_postings_write_async);
  /* A file that was finished is reported as such, even if the agent cancelled in that instant. */
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, g_memdup2 (&(Output){ g_object_ref (file), format }, sizeof (Output)),
                        output_free);
  g_task_run_in_thread (task, write_in_thread);
}

gboolean
cpt_postings_write_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_postings_write_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
