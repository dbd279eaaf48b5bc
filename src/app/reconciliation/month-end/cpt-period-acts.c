/* Saving, closing and reopening. Each keeps the report that it asked about, as the page can move on. */

#include <glib/gi18n.h>

#include "app/reconciliation/month-end/cpt-period-widgets.h"
#include "app/widgets/cpt-progress-dialog.h"
#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/reconciliation/closing/cpt-period-close.h"
#include "features/reconciliation/closing/cpt-period-export.h"

typedef struct
{
  GtkWidget *widget;
  CptDesk *desk;
  CptPeriodReport *report;     /* (nullable) */
  const char *extension;       /* (nullable): interned */
  GFile *file;                 /* (nullable) */
  CptProgressDialog *progress; /* (nullable) */
} Act;

static Act *
act_new (GtkWidget *widget, CptPeriodReport *report, const char *extension)
{
  Act *self = g_new (Act, 1);

  *self = (Act){ g_object_ref (widget), g_object_ref (cpt_widget_get_desk (widget)), NULL,
                 g_intern_string (extension) };
  g_set_object (&self->report, report);
  return self;
}

static void
act_free (Act *self)
{
  g_clear_pointer (&self->progress, cpt_progress_dialog_end);
  g_object_unref (self->widget);
  g_object_unref (self->desk);
  g_clear_object (&self->report);
  g_clear_object (&self->file);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Act, act_free)

static void
saved_cb (GObject *report, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Act) self = user_data;
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->progress, cpt_progress_dialog_end);
  if (cpt_period_export_finish (result, &error))
    cpt_export_log (self->widget, self->desk, CPT_EXPORTED_PERIOD_REPORT, NULL);
  if (cpt_widget_is_dropped (self->widget))
    return;
  if (error == NULL)
    cpt_toast_saved (self->widget, self->file);
  else
    cpt_show_error (self->widget, _ ("The statement was not saved"), error);
}

static void
file_chosen_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  Act *self = user_data;

  if ((self->file = cpt_choose_file_finish (result)) == NULL || cpt_widget_is_dropped (widget))
    {
      act_free (self);
      return;
    }
  self->progress = cpt_progress_dialog_present (widget, _ ("Saving the statement"));
  cpt_period_export_async (self->report, self->file, cpt_progress_dialog_get_cancellable (self->progress),
                           saved_cb, self);
}

void
cpt_period_ask_to_save (GtkWidget *widget, CptPeriodReport *report, const char *extension)
{
  g_autofree char *name = cpt_period_export_suggest_name (report, extension);

  cpt_choose_file_async (widget, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Reconciliation statement"), name,
                         file_chosen_cb, act_new (widget, report, NULL));
}

static void
recalled_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Act) self = user_data;
  g_autoptr (GError) error = NULL;

  self->report = cpt_period_report_load_finish (result, &error);
  if (cpt_widget_is_dropped (self->widget))
    return;
  if (self->report != NULL)
    cpt_period_ask_to_save (self->widget, self->report, self->extension);
  else
    cpt_show_error (self->widget, _ ("The statement was not saved"), error);
}

void
cpt_period_ask_to_save_kept (GtkWidget *widget, gint64 period, const char *extension)
{
  Act *self = act_new (widget, NULL, extension);

  cpt_period_report_load_async (self->desk, &(CptReportQuery){ .period = period },
                                cpt_desk_get_cancellable (self->desk), recalled_cb, self);
}

static void
closed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Act) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountPeriod) period = cpt_period_close_finish (result, &error);

  if (cpt_widget_is_dropped (self->widget))
    return;
  gtk_widget_set_sensitive (gtk_widget_get_parent (self->widget), TRUE);
  if (period != NULL)
    cpt_toast (self->widget, _ ("Period closed"));
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_HELD))
    cpt_toast (self->widget, _ ("The closing waits for a supervisor"));
  else
    cpt_show_error (self->widget, _ ("The period was not closed"), error);
}

static void
closing_answered_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  Act *self = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || cpt_widget_is_dropped (widget))
    {
      act_free (self);
      return;
    }
  gtk_widget_set_sensitive (gtk_widget_get_parent (self->widget), FALSE);
  cpt_period_close_async (self->desk, self->report, 0, closed_cb, self);
}

void
cpt_period_ask_to_close (GtkWidget *button, CptPeriodReport *report)
{
  const CptQuestion question = {
    .heading = _ ("Close this period?"),
    .body = _ (
        "Its statement is kept under your name. Its movements, entries and decisions can no longer change, and what only one side has is carried forward."),
    .accept = _ ("Close the _period"),
    .profile = cpt_desk_get_profile (cpt_widget_get_desk (button)),
    .extra = cpt_period_summary_new (report),
  };

  cpt_ask_async (button, &question, closing_answered_cb, act_new (button, report, NULL));
}

static void
reopened_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Act) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountPeriod) period = cpt_period_reopen_finish (result, &error);

  if (cpt_widget_is_dropped (self->widget))
    return;
  if (period == NULL)
    {
      cpt_show_error (self->widget, _ ("The period was not reopened"), error);
      return;
    }
  cpt_keep_reason (self->widget, cpt_period_report_get_account_key (self->report), NULL);
  cpt_toast (self->widget, _ ("Period reopened"));
}

static void
reopening_answered_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  Act *self = user_data;
  const char *key = cpt_period_report_get_account_key (self->report);
  g_autofree char *reason = cpt_ask_dup_reason (result);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || cpt_widget_is_dropped (widget))
    {
      act_free (self);
      return;
    }
  cpt_keep_reason (widget, key, reason);
  cpt_period_reopen_async (self->desk, key, cpt_record_get_date (self->report, "closed-to"), reason,
                           reopened_cb, self);
}

void
cpt_period_ask_to_reopen (GtkWidget *widget, CptPeriodReport *report)
{
  const CptQuestion question = {
    .heading = _ ("Reopen this period?"),
    .body = _ (
        "It can then change again, until it is closed anew. Its statement stays readable, and the journal keeps your reason."),
    .accept = C_ ("period", "_Reopen"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (cpt_widget_get_desk (widget)),
    .extra = cpt_summary_new (report, (const char *const[]){ "title", "closed-to", NULL }),
    .reason_label = _ ("Reason"),
    .reason = cpt_get_kept_reason (widget, cpt_period_report_get_account_key (report)),
  };

  cpt_ask_async (widget, &question, reopening_answered_cb, act_new (widget, report, NULL));
}
