#include "app/widgets/cpt-export-button.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-export-name.h"
#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "features/export/cpt-export-subject.h"
#include "features/export/cpt-export.h"

struct _CptExportButton
{
  GtkBox parent_instance;
  GtkWidget *menu;
  GMenuModel *formats;
  GtkWidget *running;
  GtkLabel *count;
  GtkProgressBar *bar;

  GListModel *rows;
  char *title;
  GType record_type;
  GPtrArray *shown;
  CptExportFormat format;
  CptRecord *holder;        /* (nullable): whose rows were asked for */
  CptExportSubject subject; /* these two: during an export */
  char *customer;
  GCancellable *cancellable;
  CptThrottle *throttle; /* (nullable): during an export */
  CptDesk *desk;         /* (nullable): held during an export, so that quitting leaves no partial file */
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
  gtk_label_set_text (
      self->count, self->throttle != NULL && cpt_throttle_is_paused (self->throttle) ? _ ("Paused") : text);
  if (total > 0 && (guint64) total >= n_written)
    gtk_progress_bar_set_fraction (self->bar, (double) n_written / (double) total);
  else
    gtk_progress_bar_pulse (self->bar);
}

/* @notice: (nullable) */
static void
throttled_cb (CptExportButton *self, const char *notice)
{
  if (notice != NULL && !is_disposed (self))
    cpt_toast (self, notice);
}

static void
exported_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptExportButton) self = user_data;
  g_autoptr (CptDesk) desk = g_steal_pointer (&self->desk);
  g_autofree char *customer = g_steal_pointer (&self->customer);
  g_autoptr (GError) error = NULL;
  gssize n_rows = cpt_export_finish (result, &error);

  if (self->throttle != NULL)
    g_signal_handlers_disconnect_by_data (self->throttle, self);
  g_clear_object (&self->throttle);
  if (error == NULL && self->holder != NULL && desk != NULL)
    cpt_export_log_for_cardholder (self, desk, self->subject,
                                   cpt_record_get_text (self->holder, "holder-id"));
  else if (error == NULL)
    cpt_export_log (self, desk, self->subject, customer);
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
  g_autoptr (GListModel) rows = user_data;
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file == NULL || is_disposed (self))
    return;

  CptExportFormat format = cpt_export_follow_extension (file, self->format);
  CptExport export = {
    rows,        self->record_type, (const char *const *) self->shown->pdata, file, format, progress_cb,
    self->title, self->holder
  };

  self->subject = cpt_export_subject_of (self->record_type);
  self->customer = cpt_widget_dup_export_customer (self);
  if (g_set_object (&self->desk, cpt_widget_get_desk (self)))
    {
      cpt_desk_hold (self->desk);
      g_signal_connect_object (self->desk, "closing", G_CALLBACK (cancel_cb), self, G_CONNECT_SWAPPED);
    }
  if (g_set_object (&self->throttle, cpt_export_get_throttle (rows)))
    g_signal_connect_swapped (self->throttle, "changed", G_CALLBACK (throttled_cb), self);
  gtk_widget_set_visible (self->running, TRUE);
  gtk_widget_child_focus (self->running, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible (self->menu, FALSE);
  progress_cb (0, 1, self);
  cpt_export_async (&export, cpt_cancellable_renew (&self->cancellable), exported_cb, g_object_ref (self));
}

/* "Transactions 686 2026-12-15". A holder's name would show in the chooser, whatever the privacy switch says.
 */
static char *
make_stem (CptExportButton *self)
{
  g_autofree char *today = cpt_date_to_iso (cpt_date_today ());
  const char *title = self->title != NULL ? self->title : "Comptoir";
  const char *id = self->holder != NULL ? cpt_record_get_text (self->holder, "holder-id") : NULL;

  return g_strdelimit (
      id != NULL ? g_strjoin (" ", title, id, today, NULL) : g_strjoin (" ", title, today, NULL), "/", '-');
}

/* @parameter: (nullable): NULL for OFX, whose action is off for most lists. */
static void
export_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CptExportButton *self = CPT_EXPORT_BUTTON (widget);
  const char *kind = parameter != NULL ? g_variant_get_string (parameter, NULL) : "ofx";

  if (self->rows == NULL || gtk_widget_get_visible (self->running))
    return;

  g_set_object (&self->holder, cpt_widget_get_export_holder (self));

  g_autofree char *stem = make_stem (self);
  g_autofree char *name = cpt_export_suggest_name (stem, kind, &self->format);

  /* The list may be loading again by the time that the agent has chosen. */
  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export the list"), name, chosen_cb,
                         g_object_ref (self->rows));
}

GtkWidget *
cpt_export_heading_new (GtkWidget *label, CptExportButton **button)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  *button = g_object_new (CPT_TYPE_EXPORT_BUTTON, "compact", TRUE, "visible", FALSE, NULL);
  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (*button));
  g_object_bind_property (label, "visible", box, "visible", G_BINDING_SYNC_CREATE);
  return box;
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
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "list.export-ofx", cpt_export_has_ofx (rows));
}

/* The closest type that all of @rows are of. */
static GType
find_common_type (GListModel *rows)
{
  GType type = G_TYPE_INVALID;

  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (rows, i);

      if (type == G_TYPE_INVALID)
        type = G_OBJECT_TYPE (record);
      while (!g_type_is_a (G_OBJECT_TYPE (record), type))
        type = g_type_parent (type);
    }
  return type;
}

void
cpt_export_button_offer (CptExportButton *self, GListModel *rows, const char *title)
{
  gboolean has_rows = rows != NULL && g_list_model_get_n_items (rows) > 0;

  gtk_widget_set_visible (GTK_WIDGET (self), has_rows);
  cpt_export_button_set_rows (self, has_rows ? rows : NULL, title);
  if (!has_rows)
    return;

  g_autofree char *name = g_strdup_printf (_ ("%s: %s"), _ ("Export"), title);
  GType type = find_common_type (rows);
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (type, &n_fields);

  cpt_widget_set_name (self->menu, name);
  for (guint i = 0; i < n_fields; i++)
    if (fields[i].label != NULL)
      cpt_export_button_add_field (self, type, fields[i].name);
}

static void
cpt_export_button_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptExportButton *self = CPT_EXPORT_BUTTON (object);

  if (!g_value_get_boolean (value))
    return;
  g_object_set (self->menu, "icon-name", "document-save-symbolic", "tooltip-text", _ ("Export"), "direction",
                GTK_ARROW_DOWN, NULL);
  gtk_widget_add_css_class (gtk_widget_get_first_child (self->menu), "inline-button");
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
cpt_export_button_finalize (GObject *object)
{
  g_clear_object (&CPT_EXPORT_BUTTON (object)->holder);
  G_OBJECT_CLASS (cpt_export_button_parent_class)->finalize (object);
}

static void
cpt_export_button_class_init (CptExportButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_export_button_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_export_button_finalize;
  G_OBJECT_CLASS (klass)->set_property = cpt_export_button_set_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1,
                                   g_param_spec_boolean ("compact", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/export-button.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, formats);
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, menu);
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, running);
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, count);
  gtk_widget_class_bind_template_child (widget_class, CptExportButton, bar);
  gtk_widget_class_bind_template_callback (widget_class, cancel_cb);
  gtk_widget_class_install_action (widget_class, "list.export", "s", export_action);
  gtk_widget_class_install_action (widget_class, "list.export-ofx", NULL, export_action);
}

static void
cpt_export_button_init (CptExportButton *self)
{
  self->shown = g_ptr_array_new_null_terminated (8, g_free, TRUE);
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_menu_button_defer (self->menu, self->formats);
}
