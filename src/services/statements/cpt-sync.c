#include "services/statements/cpt-sync.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "record/cpt-rows.h"
#include "services/cpt-services.h"
#include "services/statements/cpt-statements-service.h"
#include "services/statements/cpt-sync-turn.h"

#define AT_A_TIME 4
/* Those being stored too, so that a slow disk does not fill the memory. */
#define MAX_UNDER_WAY (2 * AT_A_TIME)
#define COUNT(key) .name = (key), .kind = CPT_FIELD_INTEGER

static const CptField fields[] = {
  { COUNT ("found"), .label = N_ ("Statements found") },
  { COUNT ("pending"), .label = N_ ("Still pending at the bank") },
  { COUNT ("in-error"), .label = N_ ("Failed at the bank") },
  { COUNT ("missing"), .label = N_ ("Missing from the library") },
  { COUNT ("downloaded"), .label = N_ ("Downloaded") },
  { COUNT ("failed"), .label = N_ ("Could not be downloaded") },
  { COUNT ("added"), .label = N_ ("New movements") },
  { .name = "warnings",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Warnings"),
    .record_type = cpt_library_notice_get_type },
};

CPT_DEFINE_RECORD (CptSyncReport, cpt_sync_report, fields)

typedef struct
{
  CptSyncReport *report;
  CptThrottle *throttle;
  CptSyncTurn *turn; /* (nullable): in a team */
  CptPagedList *found;
  GListStore *missing; /* among the pages found so far */
  gboolean is_searching;
  guint n_checking; /* pages that the library is being asked about */
  guint n_started, n_running, n_downloading;
  GError *fatal;
} Sync;

typedef struct
{
  GTask *task;
  CptBankStatement *statement;
  gboolean is_downloaded;
} Download;

static void start_downloads (GTask *task);

static void
sync_free (gpointer data)
{
  Sync *self = data;

  g_object_unref (self->report);
  g_clear_object (&self->turn);
  g_object_unref (self->found);
  g_object_unref (self->missing);
  g_clear_error (&self->fatal);
  g_free (self);
}

static void
count (Sync *self, const char *name, gint64 more)
{
  cpt_record_set_int (self->report, name, cpt_record_get_int (self->report, name) + more);
}

static void
warn (Sync *self, CptBankStatement *statement, const char *message)
{
  g_autoptr (CptLibraryNotice) notice = cpt_library_notice_new (
      "file", cpt_record_get_date (statement, "period-to"),
      g_strdup_printf (_ ("Statement %s: %s"), cpt_record_get_text (statement, "id"), message));

  cpt_record_append (self->report, "warnings", notice);
}

/* @error: (transfer full) (nullable). The first one is the cause; the others may only follow from it. */
static void
stop_for (Sync *self, GError *error)
{
  if (self->fatal == NULL)
    self->fatal = error;
  else
    g_clear_error (&error);
}

static gboolean
concerns_one_statement (const GError *error)
{
  return error->domain == CPT_ERROR &&
         (error->code == CPT_ERROR_REFUSED || error->code == CPT_ERROR_NOT_FOUND ||
          error->code == CPT_ERROR_INVALID || error->code == CPT_ERROR_UNREADABLE ||
          error->code == CPT_ERROR_AMBIGUOUS || error->code == CPT_ERROR_TOO_LARGE);
}

static void
downloaded_cb (gpointer user_data)
{
  Download *download = user_data;
  Sync *self = g_task_get_task_data (download->task);

  download->is_downloaded = TRUE;
  self->n_downloading--;
  cpt_throttle_note_progress (self->throttle);
  start_downloads (download->task);
}

static void
arrived_cb (GObject *library, GAsyncResult *result, gpointer user_data)
{
  g_autofree Download *download = user_data;
  g_autoptr (CptBankStatement) statement = download->statement;
  Sync *self = g_task_get_task_data (download->task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptImportReport) report = cpt_library_add_download_finish (result, &error);

  self->n_running--;
  self->n_downloading -= !download->is_downloaded;
  if (report != NULL)
    {
      GListModel *warnings = cpt_record_get_list (report, "warnings");

      for (guint i = 0; i < g_list_model_get_n_items (warnings); i++)
        {
          g_autoptr (CptLibraryNotice) warning = g_list_model_get_item (warnings, i);

          warn (self, statement, cpt_record_get_text (warning, "message"));
        }
      count (self, "added", cpt_record_get_int (report, "added"));
      count (self, "downloaded", 1);
    }
  else if (concerns_one_statement (error))
    {
      warn (self, statement, error->message);
      count (self, "failed", 1);
    }
  else
    stop_for (self, g_steal_pointer (&error));
  start_downloads (download->task);
}

static void
end_sync (GTask *task)
{
  Sync *self = g_task_get_task_data (task);
  guint n_failed = cpt_record_get_int (self->report, "failed");

  if (self->fatal == NULL && n_failed > 0)
    cpt_fail (&self->fatal, CPT_ERROR_REFUSED,
              ngettext ("%u statement could not be added. The next sync will try it again.",
                        "%u statements could not be added. The next sync will try them again.", n_failed),
              n_failed);
  if (self->turn != NULL)
    cpt_sync_turn_give_up (self->turn);
  cpt_throttle_leave (self->throttle);
  cpt_desk_release (g_task_get_source_object (task));
  if (self->fatal != NULL)
    g_task_return_error (task, g_steal_pointer (&self->fatal));
  else
    g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

/* Downloads begin with the first page of the search, which takes one of their places until it ends. */
static void
start_downloads (GTask *task)
{
  Sync *self = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);
  guint n_missing = g_list_model_get_n_items (G_LIST_MODEL (self->missing));

  while (self->fatal == NULL && self->n_downloading + self->is_searching < AT_A_TIME &&
         self->n_running < MAX_UNDER_WAY && self->n_started < n_missing &&
         !g_cancellable_set_error_if_cancelled (cpt_desk_get_cancellable (desk), &self->fatal) &&
         (self->turn == NULL || cpt_sync_turn_check (self->turn, &self->fatal)))
    {
      Download *download = g_new (Download, 1);

      *download = (Download){ task, g_list_model_get_item (G_LIST_MODEL (self->missing), self->n_started++) };
      self->n_running++;
      self->n_downloading++;
      cpt_library_add_download_async (desk, download->statement, downloaded_cb, g_task_get_cancellable (task),
                                      arrived_cb, download);
    }
  if (self->is_searching || self->n_checking > 0)
    return;
  if (cpt_paged_list_is_complete (self->found) && (self->fatal == NULL || n_missing > 0))
    cpt_record_set_int (self->report, "missing", n_missing);
  if (self->n_running == 0)
    end_sync (task);
}

static void
missing_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  Sync *self = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (GListModel) missing = cpt_library_find_missing_finish (result, &error);

  cpt_rows_append (self->missing, missing);
  self->n_checking--;
  stop_for (self, error);
  start_downloads (task);
}

static void
page_found_cb (GListModel *found, guint position, guint removed, guint added, GTask *task)
{
  Sync *self = g_task_get_task_data (task);
  g_autoptr (GListStore) page = g_list_store_new (CPT_TYPE_BANK_STATEMENT);

  cpt_throttle_note_progress (self->throttle);
  count (self, "found", added);
  for (guint i = position; i < position + added; i++)
    {
      g_autoptr (CptBankStatement) statement = g_list_model_get_item (found, i);

      count (self, "pending", cpt_record_is (statement, "state", "pending"));
      count (self, "in-error", cpt_record_is (statement, "state", "error"));
      g_list_store_append (page, statement);
    }
  self->n_checking++;
  cpt_library_find_missing_async (cpt_desk_get_library (g_task_get_source_object (task)), G_LIST_MODEL (page),
                                  g_task_get_cancellable (task), missing_cb, task);
}

static void
found_cb (GObject *list, GAsyncResult *result, gpointer task)
{
  Sync *self = g_task_get_task_data (task);
  GError *error = NULL;

  cpt_paged_list_load_all_finish (self->found, result, &error);
  g_signal_handlers_disconnect_by_data (self->found, task);
  cpt_paged_list_cancel (self->found);
  self->is_searching = FALSE;
  stop_for (self, error);
  start_downloads (task);
}

static void
search (GTask *task)
{
  Sync *self = g_task_get_task_data (task);

  g_signal_connect (self->found, "items-changed", G_CALLBACK (page_found_cb), task);
  cpt_paged_list_load_all_async (self->found, g_task_get_cancellable (task), found_cb, task);
}

static void
turn_cb (GObject *turn, GAsyncResult *result, gpointer task)
{
  Sync *self = g_task_get_task_data (task);

  if (cpt_sync_turn_take_finish (result, &self->fatal))
    search (task);
  else
    end_sync (task);
}

/* The library knows a statement by an id that only means something at the address that it came from. */
static void
addresses_checked_cb (GObject *addresses, GAsyncResult *result, gpointer task)
{
  Sync *self = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);

  if (!cpt_addresses_check_finish (result, &self->fatal))
    end_sync (task);
  else if (cpt_desk_get_team (desk) == NULL)
    search (task);
  else
    {
      self->turn = cpt_sync_turn_new (desk);
      g_signal_connect_swapped (self->turn, "waiting", G_CALLBACK (cpt_throttle_tell), self->throttle);
      cpt_sync_turn_take_async (self->turn, g_task_get_cancellable (task), turn_cb, task);
    }
}

CptThrottle *
cpt_sync_get_throttle (CptDesk *desk)
{
  return cpt_throttle_get (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS));
}

void
cpt_sync_run_async (CptDesk *desk, CptBankStatementQuery *query, CptSyncReport *report,
                    GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  static const char *const counts[] = { "found", "pending", "in-error", "downloaded", "failed", "added" };
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  g_autoptr (CptBankStatementQuery) oldest_first = cpt_record_copy (query);
  Sync *self = g_new0 (Sync, 1);

  /* A statement that arrives meanwhile then shifts no page. */
  g_object_set (oldest_first, "sort", "received-at", "descending", FALSE, NULL);
  self->report = g_object_ref (report);
  self->missing = g_list_store_new (CPT_TYPE_BANK_STATEMENT);
  self->is_searching = TRUE;
  self->found =
      cpt_statements_service_search (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS), oldest_first);
  for (guint i = 0; i < G_N_ELEMENTS (counts); i++)
    cpt_record_set_int (report, counts[i], 0);
  g_task_set_source_tag (task, cpt_sync_run_async);
  g_task_set_task_data (task, self, sync_free);
  cpt_desk_hold (desk);
  self->throttle = cpt_sync_get_throttle (desk);
  cpt_throttle_join (self->throttle);
  cpt_addresses_check_async (cpt_desk_get_addresses (desk), cancellable, addresses_checked_cb, task);
}

gboolean
cpt_sync_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_sync_run_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
