#include "app/shell/cpt-backup-actions.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-progress-dialog.h"
#include "app/widgets/cpt-widgets.h"
#include "desk/cpt-desk-backup.h"

/* On the desk: its GFileMonitor. */
#define MONITOR "restore-monitor"

/* One save or restore, from the choice of its file to its end. */
typedef struct
{
  CptWindow *window;
  CptDesk *desk;
  CptProgressDialog *progress; /* (nullable) */
  CptRestore *restore;         /* (nullable) */
  CptBackupSavedFunc then;     /* (nullable) */
} Flow;

static Flow *
flow_new (CptWindow *window, CptBackupSavedFunc then)
{
  Flow *flow = g_new (Flow, 1);

  *flow = (Flow){ g_object_ref (window), g_object_ref (cpt_window_get_desk (window)), .then = then };
  return flow;
}

static void
flow_free (Flow *flow)
{
  g_clear_object (&flow->restore);
  g_object_unref (flow->desk);
  g_object_unref (flow->window);
  g_free (flow);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Flow, flow_free)

static gboolean
is_still_open (const Flow *flow)
{
  return cpt_window_get_desk (flow->window) == flow->desk;
}

static void
saved_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Flow) flow = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptBackup) backup = cpt_desk_save_backup_finish (result, &error);

  g_clear_pointer (&flow->progress, cpt_progress_dialog_end);
  if (backup == NULL)
    cpt_show_error (flow->window, _ ("No backup was saved"), error);
  else if (!is_still_open (flow))
    return;
  else if (flow->then != NULL)
    flow->then (flow->window, backup);
  else
    {
      cpt_dismiss_dialogs (GTK_WINDOW (flow->window));
      cpt_toast (flow->window, _ ("Backup saved"));
    }
}

static void
destination_chosen_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GFile) file = cpt_choose_file_finish (result);
  Flow *flow = user_data;

  if (file == NULL || !is_still_open (flow))
    {
      flow_free (flow);
      return;
    }
  flow->progress = cpt_progress_dialog_present (window, _ ("Saving the backup"));
  cpt_desk_save_backup_async (flow->desk, file, cpt_progress_dialog_get_permille (flow->progress),
                              cpt_progress_dialog_get_cancellable (flow->progress), saved_cb, flow);
}

void
cpt_backup_actions_save (CptWindow *window, CptBackupSavedFunc then)
{
  CptProfile *profile = cpt_desk_get_profile (cpt_window_get_desk (window));
  g_autofree char *today = cpt_date_to_iso (cpt_date_today ());
  g_autofree char *name =
      g_strconcat (cpt_record_get_text (profile, "name"), " ", today, CPT_BACKUP_EXTENSION, NULL);

  cpt_choose_file_async (window, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save a backup"), name,
                         destination_chosen_cb, flow_new (window, then));
}

static void
tell_restored (CptWindow *window, CptBackup *backup)
{
  cpt_show_news (
      window, _ ("Backup restored"),
      _ ("The data that it replaced is kept in this file, which holds personal data. Delete it when you no longer need it."),
      cpt_summary_new (backup, (const char *const[]){ "kept-file", NULL }));
}

static void
restored_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Flow) flow = user_data;
  g_autoptr (GError) error = NULL;
  gboolean is_restored = cpt_desk_restore_finish (result, &error);
  gboolean is_committed = cpt_restore_is_committed (flow->restore);

  g_clear_pointer (&flow->progress, cpt_progress_dialog_end);
  if (is_still_open (flow) && is_committed)
    cpt_window_reopen_desk (flow->window, FALSE);
  else if (is_still_open (flow))
    cpt_backup_actions_watch (flow->window);

  if (!is_restored)
    cpt_show_error (flow->window,
                    is_committed ? _ ("The restore is not finished") : _ ("Nothing was restored"), error);
  else if (cpt_window_get_desk (flow->window) != NULL)
    tell_restored (flow->window, cpt_restore_get_backup (flow->restore));
}

static void
answered_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  Flow *flow = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || !is_still_open (flow))
    {
      flow_free (flow);
      return;
    }
  g_object_set_data (G_OBJECT (flow->desk), MONITOR, NULL);
  flow->progress = cpt_progress_dialog_present (window, _ ("Restoring the backup"));
  cpt_desk_restore_async (flow->desk, flow->restore, cpt_progress_dialog_get_permille (flow->progress),
                          cpt_progress_dialog_get_cancellable (flow->progress), restored_cb, flow);
}

static void
prepared_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  static const char *const shown[] = { "profile", "environment", "saved-at", "agent", NULL };
  g_autoptr (Flow) flow = user_data;
  g_autoptr (GError) error = NULL;
  CptWindow *window = flow->window;

  flow->restore = cpt_desk_prepare_restore_finish (result, &error);
  g_clear_pointer (&flow->progress, cpt_progress_dialog_end);
  if (flow->restore == NULL)
    cpt_show_error (window, _ ("Nothing was restored"), error);
  if (flow->restore == NULL || !is_still_open (flow))
    return;

  g_autofree char *body = cpt_restore_describe (flow->restore);
  const CptQuestion question = {
    .heading = _ ("Restore this backup?"),
    .body = body,
    .accept = _ ("_Restore"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (flow->desk),
    .extra = cpt_summary_new (cpt_restore_get_backup (flow->restore), shown),
  };
  cpt_ask_async (window, &question, answered_cb, g_steal_pointer (&flow));
}

static void
source_chosen_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GFile) file = cpt_choose_file_finish (result);
  Flow *flow = user_data;

  if (file == NULL || !is_still_open (flow))
    {
      flow_free (flow);
      return;
    }
  flow->progress = cpt_progress_dialog_present (window, _ ("Checking the backup"));
  cpt_desk_prepare_restore_async (flow->desk, file, cpt_progress_dialog_get_permille (flow->progress),
                                  cpt_progress_dialog_get_cancellable (flow->progress), prepared_cb, flow);
}

void
cpt_backup_actions_restore (CptWindow *window)
{
  cpt_choose_file_async (window, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Restore a backup"), NULL, source_chosen_cb,
                         flow_new (window, NULL));
}

static void
mark_changed_cb (CptWindow *window, GFile *file, GFile *other, GFileMonitorEvent event)
{
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  /* GLib also says so when the folder of a new desk comes to be. */
  if (event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT || !g_file_query_exists (file, NULL))
    return;
  /* What the agent is in the middle of is not taken away. */
  if (dialogs->len > 0)
    {
      cpt_notify (window, _ ("A backup was restored from outside this window. Press F5 to see its data."),
                  NULL);
      return;
    }
  cpt_window_reopen_desk (window, FALSE);
  cpt_toast (window, _ ("A backup was restored from outside this window"));
}

static void
stop_monitor (gpointer monitor)
{
  g_file_monitor_cancel (monitor);
  g_object_unref (monitor);
}

static void
closing_cb (CptDesk *desk)
{
  g_object_set_data (G_OBJECT (desk), MONITOR, NULL);
}

void
cpt_backup_actions_watch (CptWindow *window)
{
  CptDesk *desk = cpt_window_get_desk (window);
  g_autoptr (GFile) mark =
      g_file_new_build_filename (cpt_desk_get_folder (desk), CPT_RESTORE_MARK_FILE, NULL);
  GFileMonitor *monitor = g_file_monitor_file (mark, G_FILE_MONITOR_NONE, NULL, NULL);

  if (monitor == NULL)
    return;
  g_signal_connect_object (monitor, "changed", G_CALLBACK (mark_changed_cb), window, G_CONNECT_SWAPPED);
  g_object_set_data_full (G_OBJECT (desk), MONITOR, monitor, stop_monitor);
  g_signal_connect (desk, "closing", G_CALLBACK (closing_cb), NULL);
}
