/* Carries the library's events to the journal. */

#include "services/statements/cpt-library-changes.h"

#include <glib/gi18n.h>

#include "core/cpt-task.h"
#include "desk/cpt-team.h"
#include "services/statements/cpt-library-sharing.h"
#include "store/library/cpt-library-events.h"

static const char *const actions[CPT_N_EVENT_KINDS] = {
  [CPT_EVENT_IMPORTED] = "library-import",
  [CPT_EVENT_REMOVED] = "library-remove",
  [CPT_EVENT_PREFERRED] = "library-prefer",
  [CPT_EVENT_CORRECTED] = "library-correct",
};

static gpointer
read_events (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_library_events_read (txn, error);
}

/* Returns: the last entry. Whoever shows the journal reads it again for that one. */
static gpointer
record_events (CptTxn *txn, gpointer data, GError **error)
{
  const GArray *events = data;
  CptJournalEntry *entry = NULL;

  for (guint i = 0; *error == NULL && i < events->len; i++)
    {
      const CptLibraryEvent *event = &g_array_index (events, CptLibraryEvent, i);
      g_autoptr (CptIntent) intent = cpt_intent_new (actions[event->kind], event->subject);

      intent->reason = g_strdup (event->correction);
      g_clear_object (&entry);
      entry = cpt_journal_record_once (txn, "desk", intent, event->token, error);
    }
  return entry;
}

static gpointer
forget_events (CptTxn *txn, gpointer events, GError **error)
{
  cpt_library_events_forget (txn, events, error);
  return NULL;
}

static const CptDbJob reading = { CPT_DB_READ_CONCURRENT, read_events, NULL, (GDestroyNotify) g_array_unref };
static const CptDbJob recording = { CPT_DB_WRITE, record_events, NULL, g_object_unref };
static const CptDbJob forgetting = { CPT_DB_WRITE, forget_events, NULL, NULL };

static CptDb *
get_library_db (GTask *task)
{
  return cpt_library_get_db (cpt_desk_get_library (g_task_get_source_object (task)));
}

/* @task, @error: (transfer full) */
static void
end_logging (GTask *task, GError *error)
{
  const GArray *events = g_task_get_task_data (task);
  g_autoptr (GStrvBuilder) corrections = g_strv_builder_new ();

  for (guint i = 0; error == NULL && i < events->len; i++)
    {
      const CptLibraryEvent *event = &g_array_index (events, CptLibraryEvent, i);
      g_autofree char *line = event->correction != NULL
                                  ? g_strdup_printf (_ ("%s: %s"), event->subject, event->correction)
                                  : NULL;

      if (line != NULL)
        g_strv_builder_add (corrections, line);
    }
  cpt_desk_release (g_task_get_source_object (task));
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, g_strv_builder_end (corrections), (GDestroyNotify) g_strfreev);
  g_object_unref (task);
}

/* An event that stays is recorded again to no effect, so a failure here loses nothing. */
static void
forgotten_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  cpt_db_finish_empty_job (&forgetting, result, NULL);
  end_logging (task, NULL);
}

static void
recorded_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_db_finish_job (&recording, result, &error);

  if (entry == NULL)
    {
      g_prefix_error (&error, "%s ",
                      _ ("The library has changed, and the journal will record it when it next can."));
      end_logging (task, error);
      return;
    }
  cpt_journal_announce (cpt_desk_get_journal (g_task_get_source_object (task)), entry);
  cpt_db_run_async (get_library_db (task), &forgetting, g_task_get_task_data (task), NULL, forgotten_cb,
                    task);
}

static void
read_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  GArray *events = cpt_db_finish_job (&reading, result, &error);

  if (events != NULL)
    g_task_set_task_data (task, events, (GDestroyNotify) g_array_unref);
  if (events == NULL || events->len == 0)
    end_logging (task, error);
  else
    cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &recording, events, NULL,
                      recorded_cb, task);
}

void
cpt_library_log_changes_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_library_log_changes_async);
  cpt_desk_hold (desk);
  cpt_db_run_async (get_library_db (task), &reading, NULL, NULL, read_cb, task);
}

GStrv
cpt_library_log_changes_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_library_log_changes_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
logged_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  g_strfreev (cpt_library_log_changes_finish (result, &error));
  cpt_task_end (task, error);
}

static void
chosen_cb (GObject *library, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptDesk) desk = g_object_ref (g_task_get_source_object (task));
  GError *error = NULL;

  if (cpt_library_choose_finish (result, &error))
    cpt_library_log_changes_async (desk, logged_cb, task);
  else
    cpt_task_end (task, error);
  cpt_desk_release (desk);
}

/* A team's server records the change itself. */
static void
shared_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  G_GNUC_UNUSED g_autoptr (GListModel) notices = cpt_library_share_finish (result, &error);

  cpt_task_end (task, error);
}

void
cpt_library_change_async (CptDesk *desk, CptLibraryChoice choice, gint64 id, GAsyncReadyCallback callback,
                          gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_library_change_async);
  if (cpt_desk_get_team (desk) != NULL)
    {
      cpt_library_share_async (desk,
                               &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_CHOOSE, .choice = choice, .id = id },
                               NULL, shared_cb, task);
      return;
    }
  cpt_desk_hold (desk);
  cpt_library_choose_async (cpt_desk_get_library (desk), choice, id, NULL, chosen_cb, task);
}

gboolean
cpt_library_change_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_library_change_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

static void
named_cb (GObject *library, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_library_name_account_finish (result, &error);
  cpt_task_end (task, error);
}

void
cpt_library_rename_async (CptDesk *desk, CptLibraryAccount *account, const char *nickname,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  const CptTeamLibraryCall call = { CPT_TEAM_LIBRARY_NAME, .id = cpt_record_get_int (account, "id"),
                                    .nickname = nickname };

  g_task_set_source_tag (task, cpt_library_rename_async);
  if (cpt_desk_get_team (desk) != NULL)
    cpt_library_share_async (desk, &call, NULL, shared_cb, task);
  else
    cpt_library_name_account_async (cpt_desk_get_library (desk), account, nickname, named_cb, task);
}

gboolean
cpt_library_rename_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_library_rename_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
