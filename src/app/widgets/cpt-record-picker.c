#include "app/widgets/cpt-widgets.h"

struct _CptRecordPicker
{
  AdwWindow parent_instance;
  AdwBin *body;
  GtkWidget *choose_button;
  CptRecord *selected;
};

static guint picked_signal;

G_DEFINE_FINAL_TYPE (CptRecordPicker, cpt_record_picker, ADW_TYPE_WINDOW)

static void
selected_cb (CptRecordPicker *self, CptRecord *record)
{
  g_set_object (&self->selected, record);
  gtk_widget_set_sensitive (self->choose_button, TRUE);
}

static void
choose_cb (CptRecordPicker *self)
{
  g_signal_emit (self, picked_signal, 0, self->selected);
  gtk_window_destroy (GTK_WINDOW (self));
}

/* Through the button, which answers later: the list must outlive its own signal. */
static void
activated_cb (CptRecordPicker *self, CptRecord *record)
{
  selected_cb (self, record);
  gtk_widget_activate (self->choose_button);
}

/* A search entry keeps Escape to itself, and nobody picks a record in order to export the others. */
static gboolean
adapt_to_picking (GtkWidget *widget, gpointer self)
{
  if (GTK_IS_SEARCH_ENTRY (widget))
    g_signal_connect_object (widget, "stop-search", G_CALLBACK (gtk_window_close), self, G_CONNECT_SWAPPED);
  else if (CPT_IS_RECORD_LIST (widget))
    g_object_set (widget, "exportable", FALSE, NULL);
  return TRUE;
}

CptRecordPicker *
cpt_record_picker_present (gpointer parent, const char *title, GtkWidget *list)
{
  CptRecordPicker *self = g_object_new (CPT_TYPE_RECORD_PICKER, "title", title, NULL);

  adw_bin_set_child (self->body, list);
  g_signal_connect_object (list, "selected", G_CALLBACK (selected_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (list, "activated", G_CALLBACK (activated_cb), self, G_CONNECT_SWAPPED);
  cpt_widget_walk (list, adapt_to_picking, self);
  gtk_widget_grab_focus (list);
  cpt_present_dialog (self, parent);
  return self;
}

static void
cpt_record_picker_finalize (GObject *object)
{
  g_clear_object (&CPT_RECORD_PICKER (object)->selected);
  G_OBJECT_CLASS (cpt_record_picker_parent_class)->finalize (object);
}

static void
cpt_record_picker_class_init (CptRecordPickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_record_picker_finalize;
  picked_signal = g_signal_new ("picked", CPT_TYPE_RECORD_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/record-picker.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptRecordPicker, body);
  gtk_widget_class_bind_template_child (widget_class, CptRecordPicker, choose_button);
  gtk_widget_class_bind_template_callback (widget_class, choose_cb);
}

static void
cpt_record_picker_init (CptRecordPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
