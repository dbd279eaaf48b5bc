#include "services/statements/cpt-library-files.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/cpt-services.h"
#include "services/statements/cpt-library-sharing.h"
#include "services/statements/cpt-statements-service.h"

/* Each step below owns the GTask and hands it to the next. */
typedef struct
{
  CptStatementsService *service;
  CptLibraryImport import;
  CptDownloadedFunc downloaded; /* (nullable) */
  gpointer user_data;
} Arrival;

static void
arrival_free (gpointer data)
{
  Arrival *self = data;

  g_clear_object (&self->service);
  cpt_library_import_clear (&self->import);
  g_free (self);
}

static GTask *
new_arrival (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Arrival *arrival = g_new0 (Arrival, 1);

  g_task_set_source_tag (task, cpt_library_add_download_async);
  g_task_set_task_data (task, arrival, arrival_free);
  g_task_set_check_cancellable (task, FALSE);
  return task;
}

/* @report, @error: (transfer full): one of them. */
static void
end_arrival (GTask *task, CptImportReport *report, GError *error)
{
  if (report != NULL)
    g_task_return_pointer (task, report, g_object_unref);
  else
    g_task_return_error (task, error);
  g_object_unref (task);
}

static void
imported_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (GListModel) reports = cpt_library_store_finish (result, &error);
  g_autoptr (CptImportReport) report = reports != NULL ? g_list_model_get_item (reports, 0) : NULL;

  if (report != NULL && cpt_record_has (report, "message"))
    cpt_fail (&error, CPT_ERROR_UNREADABLE, "%s", cpt_record_get_text (report, "message"));
  end_arrival (task, error == NULL ? g_steal_pointer (&report) : NULL, error);
}

static void
parsed_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  Arrival *self = g_task_get_task_data (task);
  GError *error = NULL;

  self->import.file = cpt_attachment_parse_finish (result, &error);
  if (self->import.file != NULL && cpt_library_check_accounts_named (self->import.file, &error))
    cpt_library_store_async (g_task_get_source_object (task), &self->import, 1, g_task_get_cancellable (task),
                             imported_cb, task);
  else
    end_arrival (task, NULL, error);
}

static void
parse (GTask *task)
{
  Arrival *self = g_task_get_task_data (task);

  if (self->downloaded != NULL)
    self->downloaded (self->user_data);
  cpt_attachment_parse_async (self->import.original, g_task_get_cancellable (task), parsed_cb, task);
}

static void
deletions_cb (GObject *list, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, &error))
    parse (task);
  else
    end_arrival (task, NULL, error);
}

static void
downloaded_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Arrival *self = g_task_get_task_data (task);
  CptLibraryImport *import = &self->import;
  GError *error = NULL;

  import->companions = cpt_statements_service_download_finish (result, &error);
  if (import->companions == NULL)
    {
      end_arrival (task, NULL, error);
      return;
    }
  import->original = g_list_model_get_item (import->companions, 0);
  g_list_store_remove (G_LIST_STORE (import->companions), 0);
  if (cpt_record_get_int (import->source, "deleted-transactions") == 0 &&
      g_list_model_get_n_items (import->companions) == 0)
    {
      parse (task);
      return;
    }

  CptPagedList *deletions = cpt_statements_service_list_deleted (
      self->service, cpt_record_get_text (import->source, "id"), NULL, FALSE);
  import->deletions = G_LIST_MODEL (deletions);
  cpt_paged_list_load_all_async (deletions, g_task_get_cancellable (task), deletions_cb, task);
}

void
cpt_library_add_download_async (CptDesk *desk, CptBankStatement *statement, CptDownloadedFunc downloaded,
                                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = new_arrival (desk, cancellable, callback, user_data);
  Arrival *self = g_task_get_task_data (task);

  self->service = g_object_ref (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS));
  self->import.source = cpt_record_copy (statement);
  self->downloaded = downloaded;
  self->user_data = user_data;
  if (cpt_record_is (statement, "state", "success"))
    cpt_statements_service_download_async (self->service, cpt_record_get_text (statement, "id"), FALSE,
                                           cancellable, downloaded_cb, task);
  else
    end_arrival (task, NULL,
                 g_error_new_literal (CPT_ERROR, CPT_ERROR_INVALID,
                                      _ ("Only a statement that was received can be downloaded.")));
}

CptImportReport *
cpt_library_add_download_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_library_add_download_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
