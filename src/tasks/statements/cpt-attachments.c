/* The files of a statement, read or saved away from the main loop. */

#include <string.h>

#include "tasks/statements/cpt-library-files.h"

#define MAX_COPIES 10000

static void
parse_attachment_in_thread (GTask *task, gpointer attachment, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;
  CptStatementFile *file =
      cpt_statement_file_parse (cpt_attachment_get_bytes (attachment), cancellable, &error);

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

  g_task_run_in_thread (task, parse_attachment_in_thread);
}

/* Creation is exclusive, so it replaces no file and follows no link. */
static GFileOutputStream *
create_free_name (GFile *folder, const char *name, GFile **file, GError **error)
{
  const char *dot = strrchr (name, '.') != NULL ? strrchr (name, '.') : name + strlen (name);

  for (guint copy = 1;; copy++)
    {
      g_autofree char *numbered = g_strdup_printf ("%.*s (%u)%s", (int) (dot - name), name, copy, dot);
      g_autoptr (GFile) candidate = g_file_get_child (folder, copy > 1 ? numbered : name);
      g_autoptr (GError) problem = NULL;
      GFileOutputStream *stream = g_file_create (candidate, G_FILE_CREATE_PRIVATE, NULL, &problem);

      if (g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_EXISTS) && copy < MAX_COPIES)
        continue;
      if (stream != NULL)
        *file = g_steal_pointer (&candidate);
      else
        g_propagate_error (error, g_steal_pointer (&problem));
      return stream;
    }
}

static gboolean
save (CptAttachment *attachment, GFile *folder, GError **error)
{
  g_autoptr (GFile) file = NULL;
  g_autoptr (GFileOutputStream) stream =
      create_free_name (folder, cpt_record_get_text (attachment, "name"), &file, error);
  gsize size;
  const void *data = g_bytes_get_data (cpt_attachment_get_bytes (attachment), &size);

  if (stream == NULL)
    return FALSE;
  if ((size > 0 && !g_output_stream_write_all (G_OUTPUT_STREAM (stream), data, size, NULL, NULL, error)) ||
      !g_output_stream_close (G_OUTPUT_STREAM (stream), NULL, error))
    {
      g_file_delete (file, NULL, NULL);
      return FALSE;
    }

  g_autofree char *path = g_file_get_parse_name (file);
  cpt_record_set_text (attachment, "path", path);
  return TRUE;
}

/* Returns: (nullable) */
static CptLibraryNotice *
check (CptAttachment *attachment)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptStatementFile) file =
      cpt_statement_file_parse (cpt_attachment_get_bytes (attachment), NULL, &error);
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

  g_task_set_task_data (task, g_object_ref (files), g_object_unref);
  g_task_run_in_thread (task, save_in_thread);
}
