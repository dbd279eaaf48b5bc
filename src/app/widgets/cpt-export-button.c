#include "app/widgets/cpt-export-button.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "tasks/bulk/cpt-export.h"

struct _CptExportButton
{
  GtkBox parent_instance;
  GtkWidget *menu;
  GtkWidget *running;
  GtkLabel *count;
  GtkProgressBar *bar;

  GListModel *rows;
  char *title;
  GType record_type;
  GPtrArray *shown;
  CptExportFormat format;
  GCancellable *cancellable;
  CptDesk *desk; /* (nullable): held during an export, so that quitting leaves no partial file */
};

G_DEFINE_FINAL_TYPE (CptExportButton, cpt_export_button, GTK_TYPE_BOX)

static gboolean
is_disposed (CptExportButton *self)
{
  return self->shown == NULL;
}

static void
progress_cb (guint64 n_written, gint64 total, gpointer user_data)
{
  CptExportButton *self = user_data;
  g_autofree char *count = cpt_format_count ((gint64) n_written);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%s row exported", "%s rows exported", n_written), count);

  if (is_disposed (self))
    return;
  gtk_label_set_text (self->count, text);
  if (total > 0 && (guint64) total >= n_written)
    gtk_progress_bar_set_fraction (self->bar, (double) n_written / (double) total);
  else
    gtk_progress_bar_pulse (self->bar);
}

static void
exported_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptExportButton) self = user_data;
  g_autoptr (CptDesk) desk = g_steal_pointer (&self->desk);
  g_autoptr (GError) error = NULL;
  gssize n_rows = cpt_export_finish (result, &error);

  if (desk != NULL)
    cpt_desk_release (desk);
  if (is_disposed (self))
    return;

  gboolean had_focus = gtk_widget_get_focus_child (self->running) != NULL;
  gtk_widget_set_visible (self->menu, TRUE);
  if (had_focus)
    gtk_widget_grab_focus (self->menu);
  gtk_widget_set_visible (self->running, FALSE);
  if (error != NULL)
    cpt_show_error (self, _ ("Nothing was exported"), error);
  else
    {
      progress_cb (n_rows, n_rows, self);
      cpt_toast (self, gtk_label_get_text (self->count));
    }
}

static void
cancel_cb (CptExportButton *self)
{
  g_cancellable_cancel (self->cancellable);
}

static void
chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptExportButton *self = CPT_EXPORT_BUTTON (source);
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file == NULL || self->rows == NULL)
    return;

  g_autofree char *name = g_file_get_basename (file);
  CptExport export = { self->rows, self->record_type, (const char *const *) self->shown->pdata,
                       file,       self->format,      progress_cb };

  /* An extension that the agent typed wins over the menu. */
  cpt_export_format_from_name (name, self->format != CPT_EXPORT_CSV, &export.format, NULL);
  if (g_set_object (&self->desk, cpt_widget_get_desk (self)))
    {
      cpt_desk_hold (self->desk);
      g_signal_connect_object (self->desk, "closing", G_CALLBACK (cancel_cb), self, G_CONNECT_SWAPPED);
    }
  gtk_widget_set_visible (self->running, TRUE);
  gtk_widget_child_focus (self->running, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible (self->menu, FALSE);
  progress_cb (0, 1, self);
  cpt_export_async (&export, cpt_cancellable_renew (&self->cancellable), exported_cb, g_object_ref (self));
}

static void
export_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CptExportButton *self = CPT_EXPORT_BUTTON (widget);
  const char *form = g_variant_get_string (parameter, NULL);
  gboolean is_xlsx = g_str_equal (form, "xlsx");
  g_autofree char *today = cpt_date_to_iso (cpt_date_today ());
  g_autofree char *name = g_strdup_printf ("%s %s.%s", self->title != NULL ? self->title : "Comptoir", today,
                                           is_xlsx ? "xlsx" : "csv");

  self->format = is_xlsx                     ? CPT_EXPORT_XLSX
                 : g_str_equal (form, "csv") ? CPT_EXPORT_CSV
                                             : CPT_EXPORT_SPREADSHEET_CSV;
  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export the list"), name, chosen_cb, NULL);
}

void
cpt_export_button_add_field (CptExportButton *self, GType record_type, const char *field)
{
  if (self->record_type != record_type)
    g_ptr_array_set_size (self->shown, 0);
  self->record_type = record_type;
  if (!g_ptr_array_find_with_equal_func (self->shown, field, g_str_equal, NULL))
    g_ptr_array_add (self->shown, g_strdup (field));
}

void
cpt_export_button_set_rows (CptExportButton *self, GListModel *rows, const char *title)
{
  g_set_object (&self->rows, rows);
  cpt_text_replace (&self->title, title);
  gtk_widget_set_sensitive (self->menu, rows != NULL);
}

static void
cpt_export_button_dispose (GObject *object)
{
  CptExportButton *self = CPT_EXPORT_BUTTON (object);

  g_clear_pointer (&self->shown, g_ptr_array_unref);
  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->rows);
  g_clear_pointer (&self->title, g_free);
  G_OBJECT_CLASS (cpt_export_button_parent_class)->dispose (object);
}

static void
cpt_export_button_class_init (CptExportButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_export_button_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/export-button.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, menu);
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, running);
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, count);
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, bar);
  gtk_widget_class_bind_template_callback (widget_class, cancel_cb);
  gtk_widget_class_install_action (widget_class, "list.export", "s", export_action);
}

static void
cpt_export_button_init (CptExportButton *self)
{
  self->shown = g_ptr_array_new_null_terminated (8, g_free, TRUE);
  gtk_widget_init_template (GTK_WIDGET (self));
}
