/* The files of a statement, read or saved away from the main loop. */

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/cpt-error.h"
#include "formats/cpt-file-io.h"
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

/* Replaces no file and follows no link. Returns: FALSE with errno set, to EEXIST when @to is taken. */
static gboolean
rename_exclusively (const char *from, const char *to)
{
  if (renameat2 (AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0)
    return TRUE;
  if (errno != EINVAL && errno != ENOSYS)
    return FALSE;

  /* NFS lacks that flag, but has links. */
  if (link (from, to) == 0)
    {
      g_unlink (from);
      return TRUE;
    }

  /* Some network shares have neither, so an empty file holds the name for an instant. */
  int placeholder = g_open (to, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600);
  if (placeholder < 0)
    return FALSE;
  close (placeholder);
  if (g_rename (from, to) == 0)
    return TRUE;

  int cause = errno;
  g_unlink (to);
  errno = cause;
  return FALSE;
}

/* Returns: (transfer full) (nullable): where @hidden now is: at @name, or else at "name (2).ext" and so on.
 */
static GFile *
move_to_free_name (GFile *hidden, GFile *folder, const char *name, GError **error)
{
  const char *dot = strrchr (name, '.') != NULL ? strrchr (name, '.') : name + strlen (name);

  for (guint copy = 1;; copy++)
    {
      g_autofree char *numbered = g_strdup_printf ("%.*s (%u)%s", (int) (dot - name), name, copy, dot);
      g_autoptr (GFile) file = g_file_get_child (folder, copy > 1 ? numbered : name);

      if (rename_exclusively (g_file_peek_path (hidden), g_file_peek_path (file)))
        return g_steal_pointer (&file);
      if (errno != EEXIST || copy == MAX_COPIES)
        {
          const char *reason = g_strerror (errno);
          g_autofree char *path = g_file_get_parse_name (file);

          cpt_fail (error, CPT_ERROR_STORAGE, _ ("“%s” could not be written: %s."), path, reason);
          return NULL;
        }
    }
}

static gboolean
write_whole (GFile *file, GBytes *bytes, GError **error)
{
  g_autoptr (CptOutput) output = cpt_output_new (file, error);

  return output != NULL &&
         cpt_output_write (output, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error) &&
         cpt_output_commit (output, error);
}

/* An output replaces whatever has its name, so it is given a hidden one that nothing else has. */
static gboolean
save (CptAttachment *attachment, GFile *folder, GError **error)
{
  const char *name = cpt_record_get_text (attachment, "name");
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *hidden_name = g_strdup_printf (".%s.%s", name, id);
  g_autoptr (GFile) hidden = g_file_get_child (folder, hidden_name);

  if (!write_whole (hidden, cpt_attachment_get_bytes (attachment), error))
    return FALSE;

  g_autoptr (GFile) file = move_to_free_name (hidden, folder, name, error);
  if (file == NULL)
    {
      g_file_delete (hidden, NULL, NULL);
      return FALSE;
    }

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
