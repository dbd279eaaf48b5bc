/* The files of a statement, read or saved away from the main loop. */

#include "formats/cpt-file-io.h"
#include "services/statements/cpt-library-files.h"

static void
parse_attachment_in_thread (GTask *task, gpointer attachment, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;
  CptStatementFile *file =
      cpt_statement_file_parse (cpt_attachment_get_bytes (attachment),
                                cpt_record_get_record (attachment, "hints"), cancellable, &error);

  if (file != NULL)
    g_task_return_pointer (task, file, g_object_unref);
  else
    g_task_return_error (task, error);
}

void
cpt_attachment_parse_async (CptAttachment *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_attachment_parse_async);
  g_task_run_in_thread (task, parse_attachment_in_thread);
}

CptStatementFile *
cpt_attachment_parse_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_attachment_parse_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gboolean
save (CptAttachment *attachment, GFile *folder, GError **error)
{
  g_autoptr (GFile) file = cpt_file_write_new (folder, cpt_record_get_text (attachment, "name"),
                                               cpt_attachment_get_bytes (attachment), error);

  if (file == NULL)
    return FALSE;

  g_autofree char *path = g_file_get_parse_name (file);
  cpt_record_set_text (attachment, "path", path);
  return TRUE;
}

/* Returns: (transfer full) (nullable): what is amiss in the statement. */
static CptLibraryNotice *
check (CptAttachment *attachment)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptStatementFile) file =
      cpt_statement_file_parse (cpt_attachment_get_bytes (attachment), NULL, NULL, &error);
  gint64 announced = cpt_record_get_int (attachment, "transactions");

  if (file == NULL)
    return cpt_library_notice_new ("file", 0, g_strdup (error->message));
  if (!cpt_record_has (attachment, "transactions") || announced == cpt_statement_file_get_n_movements (file))
    return NULL;
  return cpt_library_notice_new_miscount (0, announced, cpt_statement_file_get_n_movements (file));
}

static void
save_in_thread (GTask *task, gpointer folder, gpointer files, GCancellable *cancellable)
{
  g_autoptr (GListStore) notices = g_list_store_new (CPT_TYPE_LIBRARY_NOTICE);
  g_autoptr (GError) error = NULL;

  if (!g_file_make_directory_with_parents (folder, cancellable, &error) &&
      g_error_matches (error, G_IO_ERROR, G_IO_ERROR_EXISTS))
    g_clear_error (&error);
  for (guint i = 0; error == NULL && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (CptAttachment) attachment = g_list_model_get_item (files, i);
      g_autoptr (CptLibraryNotice) notice =
          save (attachment, folder, &error) && !cpt_record_is (attachment, "format", "csv")
              ? check (attachment)
              : NULL;

      if (notice != NULL)
        g_list_store_append (notices, notice);
    }
  if (error != NULL)
    g_task_return_error (task, g_steal_pointer (&error));
  else
    g_task_return_pointer (task, g_steal_pointer (&notices), g_object_unref);
}

void
cpt_attachments_save_async (GListModel *files, GFile *folder, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (folder, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_attachments_save_async);
  g_task_set_task_data (task, g_object_ref (files), g_object_unref);
  g_task_run_in_thread (task, save_in_thread);
}

GListModel *
cpt_attachments_save_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_attachments_save_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
