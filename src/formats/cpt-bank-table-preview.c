#include "formats/cpt-bank-table.h"

#include "formats/cpt-file-io.h"

void
cpt_bank_table_preview_free (CptBankTablePreview *self)
{
  g_ptr_array_unref (self->outline.letters);
  g_ptr_array_unref (self->outline.names);
  g_ptr_array_unref (self->outline.rows);
  g_hash_table_unref (self->outline.roles);
  g_clear_object (&self->file);
  g_clear_error (&self->error);
  g_free (self);
}

static void
preview_in_thread (GTask *task, gpointer file, gpointer hints, GCancellable *cancellable)
{
  CptBankTablePreview *self = g_new0 (CptBankTablePreview, 1);
  g_autoptr (GBytes) bytes = cpt_file_read (file, cancellable, &self->error);

  self->outline =
      (CptBankTableOutline){ g_ptr_array_new_with_free_func (g_free), g_ptr_array_new_with_free_func (g_free),
                             g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev),
                             g_hash_table_new (g_str_hash, g_str_equal) };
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
