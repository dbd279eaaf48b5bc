/* Hands a file to the reader of its format. */

#include "formats/cpt-file-io.h"
#include "formats/cpt-statement-file-private.h"

CptStatementFile *
cpt_statement_file_parse (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptStatementFile) self = cpt_statement_file_new (bytes);
  g_autoptr (GBytes) text = cpt_fixed_text_recode (bytes);

  if (!cpt_cfonb_read (self, text, cancellable, error))
    return NULL;
  cpt_statement_file_check_continuity (self);
  return g_steal_pointer (&self);
}

CptStatementFile *
cpt_statement_file_load (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = cpt_file_read (file, cancellable, error);

  return bytes != NULL ? cpt_statement_file_parse (bytes, cancellable, error) : NULL;
}

static void
load_in_thread (GTask *task, gpointer source, gpointer file, GCancellable *cancellable)
{
  GError *error = NULL;
  CptStatementFile *self = cpt_statement_file_load (file, cancellable, &error);

  if (self != NULL)
    g_task_return_pointer (task, self, g_object_unref);
  else
    g_task_return_error (task, error);
}

void
cpt_statement_file_load_async (GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                               gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_statement_file_load_async);
  g_task_set_task_data (task, g_object_ref (file), g_object_unref);
  g_task_run_in_thread (task, load_in_thread);
}

CptStatementFile *
cpt_statement_file_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_statement_file_load_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
