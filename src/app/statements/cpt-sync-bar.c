#include "app/statements/cpt-sync-bar.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "services/statements/cpt-sync.h"

#define FIRST_MONTHS 3
#define PULSE_MS 120
#define SYNCING "is-syncing" /* on the desk, since each tab has a bar */

struct _CptSyncBar
{
  GtkBox parent_instance;
  GtkWidget *running, *ended;
  GtkLabel *status;
  GtkProgressBar *progress;
  CptErrorBar *outcome, *warnings;
  CptSyncReport *report;     /* (nullable) */
  GCancellable *cancellable; /* while work runs */
  CptThrottle *throttle;     /* (nullable): during a sync */
  guint pulse_id;
};

static guint busy_changed_signal;

G_DEFINE_FINAL_TYPE (CptSyncBar, cpt_sync_bar, GTK_TYPE_BOX)

static gboolean
pulse_cb (gpointer progress)
{
  gtk_progress_bar_pulse (progress);
  return G_SOURCE_CONTINUE;
}

static GCancellable *
begin (CptSyncBar *self, const char *status)
{
  gtk_label_set_text (self->status, status);
  gtk_widget_set_visible (self->running, TRUE);
  gtk_widget_set_visible (self->ended, FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  self->pulse_id = g_timeout_add (PULSE_MS, pulse_cb, self->progress);
  g_signal_emit (self, busy_changed_signal, 0, TRUE);
  return cpt_cancellable_renew (&self->cancellable);
}

/* @warnings: (nullable): of CptLibraryNotice. */
static void
end (CptSyncBar *self, const GError *error, GListModel *warnings, const char *summary)
{
  g_autofree char *text = warnings != NULL ? cpt_library_notices_join (warnings) : NULL;
  const GError *failure = cpt_error_is_cancelled (error) ? NULL : error;

  g_clear_handle_id (&self->pulse_id, g_source_remove);
  g_clear_object (&self->cancellable);
  if (cpt_widget_get_desk (self) == NULL)
    return;
  /* Long work often ends while the agent looks elsewhere, so its outcome stays until it is dismissed. */
  if (failure != NULL)
    cpt_error_bar_show_error (self->outcome, failure);
  else
    cpt_error_bar_show_note (
        self->outcome, error != NULL ? _ ("Stopped. The library keeps what was already added.") : summary);
  cpt_error_bar_show_warning (self->warnings, text);
  gtk_widget_set_visible (self->running, FALSE);
  gtk_widget_set_visible (self->ended, TRUE);

  g_signal_emit (self, busy_changed_signal, 0, FALSE);
}

static void
progress_cb (CptSyncBar *self, GParamSpec *pspec, CptSyncReport *report)
{
  guint total = cpt_record_get_int (report, "missing");
  guint done = cpt_record_get_int (report, "downloaded") + cpt_record_get_int (report, "failed");
  g_autofree char *text = g_strdup_printf (_ ("Downloading statements: %u of %u"), done, total);

  if (total == 0 || cpt_widget_get_desk (self) == NULL ||
      (self->throttle != NULL && cpt_throttle_is_paused (self->throttle)))
    return;
  g_clear_handle_id (&self->pulse_id, g_source_remove);
  gtk_label_set_text (self->status, text);
  gtk_progress_bar_set_fraction (self->progress, (double) done / total);
}

/* @notice: (nullable) */
static void
throttled_cb (CptSyncBar *self, const char *notice)
{
  if (cpt_widget_get_desk (self) == NULL)
    return;
  gtk_label_set_text (self->status, notice != NULL ? notice : _ ("Looking for missing statements…"));
  progress_cb (self, NULL, self->report);
}

static char *
describe_sync (CptSyncReport *report)
{
  guint added = cpt_record_get_int (report, "downloaded");
  guint unavailable = cpt_record_get_int (report, "pending") + cpt_record_get_int (report, "in-error");
  GString *text = g_string_new (_ ("No new statement."));

  if (added > 0)
    g_string_printf (text, ngettext ("%u statement was added.", "%u statements were added.", added), added);
  if (unavailable > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            ngettext ("%u is pending or failed at the bank.",
                                      "%u are pending or failed at the bank.", unavailable),
                            unavailable);
  return g_string_free (text, FALSE);
}

static void
synced_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptSyncBar) self = user_data;
  g_autoptr (CptSyncReport) report = g_steal_pointer (&self->report);
  g_autofree char *summary = describe_sync (report);
  g_autoptr (GError) error = NULL;

  g_object_set_data (desk, SYNCING, NULL);
  g_signal_handlers_disconnect_by_data (self->throttle, self);
  g_clear_object (&self->throttle);
  cpt_sync_run_finish (result, &error);
  end (self, error, cpt_record_get_list (report, "warnings"), summary);
}

static void
submit_cb (CptSyncBar *self, CptForm *form)
{
  g_autoptr (CptBankStatementQuery) query = cpt_record_copy (cpt_form_get_record (form));
  GObject *desk = G_OBJECT (cpt_form_get_desk (form));

  if (g_object_get_data (desk, SYNCING) != NULL)
    {
      cpt_form_hand_back (form);
      cpt_form_call_back (GTK_WINDOW (form), _ ("Another sync is running. Wait for it to end, or stop it."));
      return;
    }
  cpt_form_finish (form, NULL);
  if (cpt_widget_get_desk (self) == NULL)
    return;
  g_object_set_data (desk, SYNCING, self);
  self->report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);
  g_signal_connect_object (self->report, "notify", G_CALLBACK (progress_cb), self, G_CONNECT_SWAPPED);
  self->throttle = g_object_ref (cpt_sync_get_throttle (cpt_widget_get_desk (self)));
  g_signal_connect_swapped (self->throttle, "changed", G_CALLBACK (throttled_cb), self);
  cpt_sync_run_async (cpt_widget_get_desk (self), query, self->report,
                      begin (self, _ ("Looking for missing statements…")), synced_cb, g_object_ref (self));
}

void
cpt_sync_bar_start_sync (CptSyncBar *self)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("statements/sync-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_BANK_STATEMENT_QUERY);

  cpt_record_set_date (cpt_draft_get_record (draft), "from",
                       cpt_date_add_months (cpt_date_today (), -FIRST_MONTHS));
  cpt_record_set_date (cpt_draft_get_record (draft), "to", cpt_date_today ());
  cpt_draft_mark_pristine (draft);
  g_signal_connect_object (form, "submit", G_CALLBACK (submit_cb), self, G_CONNECT_SWAPPED);
  cpt_form_present (form, self, draft);
}

static void
cancel_cb (CptSyncBar *self)
{
  g_cancellable_cancel (self->cancellable);
}

static void
dismiss_cb (CptSyncBar *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

/* Work holds a reference to the bar, so leaving the window is what stops it. */
static void
cpt_sync_bar_unroot (GtkWidget *widget)
{
  cancel_cb (CPT_SYNC_BAR (widget));
  GTK_WIDGET_CLASS (cpt_sync_bar_parent_class)->unroot (widget);
}

static void
cpt_sync_bar_class_init (CptSyncBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unroot = cpt_sync_bar_unroot;
  busy_changed_signal = g_signal_new ("busy-changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/sync-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSyncBar, running);
  gtk_widget_class_bind_template_child (widget_class, CptSyncBar, ended);
  gtk_widget_class_bind_template_child (widget_class, CptSyncBar, status);
  gtk_widget_class_bind_template_child (widget_class, CptSyncBar, progress);
  gtk_widget_class_bind_template_child (widget_class, CptSyncBar, outcome);
  gtk_widget_class_bind_template_child (widget_class, CptSyncBar, warnings);
  gtk_widget_class_bind_template_callback (widget_class, cancel_cb);
  gtk_widget_class_bind_template_callback (widget_class, dismiss_cb);
}

static void
cpt_sync_bar_init (CptSyncBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
