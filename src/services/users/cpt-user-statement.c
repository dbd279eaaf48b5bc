#include "services/users/cpt-user-statement.h"

#include <glib/gi18n.h>

#include "formats/cpt-file-io.h"
#include "services/cpt-services.h"

#define CHUNK_SIZE 65536

typedef struct
{
  CptDate month;
  char *archive;
  GFile *file;
  GInputStream *document;
} Download;

static void
download_free (gpointer data)
{
  Download *download = data;

  g_free (download->archive);
  g_object_unref (download->file);
  g_clear_object (&download->document);
  g_free (download);
}

static gboolean
write_document (const Download *download, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptOutput) output = cpt_output_new (download->file, error);
  g_autofree char *chunk = g_malloc (CHUNK_SIZE);
  gssize size;

  if (output == NULL)
    return FALSE;
  while ((size = g_input_stream_read (download->document, chunk, CHUNK_SIZE, cancellable, error)) > 0)
    if (!cpt_output_write (output, chunk, size, error))
      return FALSE;
  return size == 0 && cpt_output_commit (output, error);
}

static void
write_in_thread (GTask *task, gpointer desk, gpointer download, GCancellable *cancellable)
{
  GError *error = NULL;

  if (write_document (download, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
fetched_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Download *download = g_task_get_task_data (task);
  GError *error = NULL;

  download->document = cpt_users_service_get_statement_finish (result, &error);
  if (download->document != NULL)
    g_task_run_in_thread (task, write_in_thread);
  else
    g_task_return_error (task, error);
}

static void
fetch (GTask *task, const char *id)
{
  const Download *download = g_task_get_task_data (task);

  cpt_users_service_get_statement_async (
      cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS), id, download->month,
      download->archive, g_task_get_cancellable (task), fetched_cb, task);
}

static void
anyone_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_anyone_finish (result, &error);

  if (user != NULL)
    fetch (g_steal_pointer (&task), cpt_record_get_text (user, "id"));
  else
    g_task_return_error (task, error);
}

void
cpt_user_statement_save_async (CptDesk *desk, const char *id, CptDate month, const char *archive, GFile *file,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Download *download = g_new (Download, 1);

  *download = (Download){ month, g_strdup (archive), g_object_ref (file), NULL };
  g_task_set_source_tag (task, cpt_user_statement_save_async);
  g_task_set_task_data (task, download, download_free);
  /* The service files the archive of all users under any one of them. */
  if (id == NULL)
    cpt_users_service_get_anyone_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), cancellable, anyone_cb,
                                        task);
  else
    fetch (task, id);
}

gboolean
cpt_user_statement_save_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_user_statement_save_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

char *
cpt_user_statement_suggest_name (const char *id, CptDate month)
{
  /* Translators: part of a file name, so without spaces or accents */
  const char *word = id != NULL ? C_ ("file name", "statement") : C_ ("file name", "statements");
  char *name = g_strdup_printf ("%s-%s%s%04u-%02u.%s", word, id != NULL ? id : "", id != NULL ? "-" : "",
                                cpt_date_year (month), cpt_date_month (month), id != NULL ? "pdf" : "zip");

  return g_strcanon (name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.", '_');
}
