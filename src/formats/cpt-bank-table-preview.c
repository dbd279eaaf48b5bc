#include "formats/cpt-bank-table.h"

#include "formats/cpt-file-io.h"

void
cpt_bank_table_preview_free (CptBankTablePreview *self)
{
  cpt_table_outline_clear (&self->outline);
  g_clear_object (&self->file);
  g_clear_error (&self->error);
  g_free (self);
}

static void
preview_in_thread (GTask *task, gpointer file, gpointer hints, GCancellable *cancellable)
{
  CptBankTablePreview *self = g_new0 (CptBankTablePreview, 1);
  g_autoptr (GBytes) bytes = cpt_file_read (file, cancellable, &self->error);

  cpt_table_outline_init (&self->outline);
  if (bytes != NULL)
    self->file = cpt_statement_file_parse_outlined (bytes, hints, &self->outline, cancellable, &self->error);
  g_task_return_pointer (task, self, (GDestroyNotify) cpt_bank_table_preview_free);
}

void
cpt_bank_table_preview_async (GFile *file, CptStatementHints *hints, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (file, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_bank_table_preview_async);
  if (hints != NULL)
    g_task_set_task_data (task, cpt_record_copy (hints), g_object_unref);
  g_task_run_in_thread (task, preview_in_thread);
}

CptBankTablePreview *
cpt_bank_table_preview_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_bank_table_preview_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
