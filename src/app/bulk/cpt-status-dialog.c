#include "app/bulk/cpt-status-dialog.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

G_DECLARE_FINAL_TYPE (CptStatusDialog, cpt_status_dialog, CPT, STATUS_DIALOG, AdwWindow)

struct _CptStatusDialog
{
  AdwWindow parent_instance;
  GtkLabel *summary;
  GtkWidget *running;
  GtkProgressBar *progress;
  GtkWidget *stop_button;
  CptErrorBar *error_bar;
  CptRecordList *failures;

  CptSection *section;
  CptStatusBatch *batch;
  CptUserAction action;
  GCancellable *cancellable; /* set while it runs */
  gboolean is_abandoned;
};

G_DEFINE_FINAL_TYPE (CptStatusDialog, cpt_status_dialog, ADW_TYPE_WINDOW)

static void
update (CptStatusDialog *self)
{
  guint n_done = cpt_status_batch_get_n_done (self->batch),
        n_users = cpt_status_batch_get_n_users (self->batch);
  guint n_failed = g_list_model_get_n_items (cpt_status_batch_get_failures (self->batch));
  g_autofree char *text =
      g_strdup_printf (self->action == CPT_USER_BLOCK
                           ? ngettext ("%u user blocked of %u", "%u users blocked of %u", n_done)
                           : ngettext ("%u user unblocked of %u", "%u users unblocked of %u", n_done),
                       n_done, n_users);

  gtk_label_set_text (self->summary, text);
  gtk_progress_bar_set_fraction (self->progress, (double) (n_done + n_failed) / n_users);
  gtk_widget_set_visible (GTK_WIDGET (self->failures), n_failed > 0);
}

/* @notice: (nullable) */
static void
throttled_cb (CptStatusDialog *self, const char *notice)
{
  if (self->cancellable != NULL && !self->is_abandoned)
    cpt_error_bar_show_warning (self->error_bar, notice);
}

static void
ended_cb (GObject *batch, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptStatusDialog) self = user_data;
  g_autoptr (GError) error = NULL;

  cpt_status_batch_run_finish (result, &error);
  g_clear_object (&self->cancellable);
  if (self->is_abandoned)
    return;
  gtk_widget_set_visible (self->running, FALSE);
  cpt_section_refresh (self->section);
  if (gtk_widget_get_visible (GTK_WIDGET (self->failures)) ||
      (error != NULL && !cpt_error_is_cancelled (error)))
    {
      gtk_window_set_modal (GTK_WINDOW (self), TRUE);
      cpt_error_bar_show_error (self->error_bar, cpt_error_is_cancelled (error) ? NULL : error);
      return;
    }
  cpt_toast (self->section, gtk_label_get_text (self->summary));
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
cpt_status_dialog_close_request (GtkWindow *window)
{
  CptStatusDialog *self = CPT_STATUS_DIALOG (window);

  g_cancellable_cancel (self->cancellable);
  gtk_widget_set_sensitive (self->stop_button, FALSE);
  return self->cancellable != NULL ||
         GTK_WINDOW_CLASS (cpt_status_dialog_parent_class)->close_request (window);
}

static void
desk_closing_cb (CptStatusDialog *self)
{
  self->is_abandoned = TRUE;
  gtk_window_destroy (GTK_WINDOW (self));
}

void
cpt_status_dialog_present (CptSection *section, CptStatusBatch *batch, CptUserAction action,
                           const char *reason)
{
  CptDesk *desk = cpt_section_get_desk (section);
  CptStatusDialog *self =
      g_object_new (cpt_status_dialog_get_type (), "title",
                    action == CPT_USER_BLOCK ? _ ("Block users") : _ ("Unblock users"), NULL);

  self->section = section;
  self->batch = g_object_ref (batch);
  self->action = action;
  cpt_record_list_set_model (self->failures, cpt_status_batch_get_failures (batch), FALSE);
  g_signal_connect_object (batch, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (desk, "closing", G_CALLBACK (desk_closing_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_batch_get_throttle (desk), "changed", G_CALLBACK (throttled_cb), self,
                           G_CONNECT_SWAPPED);
  update (self);
  cpt_present_dialog (self, section);
  gtk_window_set_modal (GTK_WINDOW (self), FALSE);
  cpt_status_batch_run_async (batch, desk, reason, cpt_cancellable_renew (&self->cancellable), ended_cb,
                              g_object_ref (self));
}

static void
cpt_status_dialog_finalize (GObject *object)
{
  g_clear_object (&CPT_STATUS_DIALOG (object)->batch);
  G_OBJECT_CLASS (cpt_status_dialog_parent_class)->finalize (object);
}

static void
cpt_status_dialog_class_init (CptStatusDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_status_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_status_dialog_close_request;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("bulk/status-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatusDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, CptStatusDialog, running);
  gtk_widget_class_bind_template_child (widget_class, CptStatusDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, CptStatusDialog, stop_button);
  gtk_widget_class_bind_template_child (widget_class, CptStatusDialog, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptStatusDialog, failures);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
cpt_status_dialog_init (CptStatusDialog *self)
{
  const CptColumnSpec columns[] = { { "app-user-id", _ ("Id") },
                                    { "name" },
                                    { "reason", _ ("Why it failed"), CPT_COLUMN_EXPAND } };

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_add_columns (self->failures, CPT_TYPE_STATUS_FAILURE, columns, G_N_ELEMENTS (columns));
}
