#include "app/widgets/cpt-progress-dialog.h"

#include "app/widgets/cpt-widgets.h"

#define TICK_MILLISECONDS 100

struct _CptProgressDialog
{
  AdwWindow parent_instance;
  GtkProgressBar *bar;
  GtkWidget *cancel_button;

  GCancellable *cancellable;
  int permille; /* atomic */
  guint ticker;
};

G_DEFINE_FINAL_TYPE (CptProgressDialog, cpt_progress_dialog, ADW_TYPE_WINDOW)

static gboolean
tick_cb (gpointer user_data)
{
  CptProgressDialog *self = user_data;
  int permille = g_atomic_int_get (&self->permille);

  if (permille >= 0)
    gtk_progress_bar_set_fraction (self->bar, permille / 1000.0);
  else
    gtk_progress_bar_pulse (self->bar);
  return G_SOURCE_CONTINUE;
}

CptProgressDialog *
cpt_progress_dialog_present (gpointer parent, const char *title)
{
  CptProgressDialog *self = g_object_new (CPT_TYPE_PROGRESS_DIALOG, "title", title, NULL);

  cpt_widget_set_name (self->bar, title);
  self->ticker = g_timeout_add (TICK_MILLISECONDS, tick_cb, self);
  cpt_present_dialog (self, parent);
  return g_object_ref (self);
}

int *
cpt_progress_dialog_get_permille (CptProgressDialog *self)
{
  return &self->permille;
}

GCancellable *
cpt_progress_dialog_get_cancellable (CptProgressDialog *self)
{
  return self->cancellable;
}

void
cpt_progress_dialog_end (CptProgressDialog *self)
{
  gtk_window_destroy (GTK_WINDOW (self));
  g_object_unref (self);
}

/* It stays until the work has stopped. */
static gboolean
cpt_progress_dialog_close_request (GtkWindow *window)
{
  CptProgressDialog *self = CPT_PROGRESS_DIALOG (window);

  g_cancellable_cancel (self->cancellable);
  gtk_widget_set_sensitive (self->cancel_button, FALSE);
  return TRUE;
}

/* It also goes with its profile or its window. */
static void
cpt_progress_dialog_unrealize (GtkWidget *widget)
{
  CptProgressDialog *self = CPT_PROGRESS_DIALOG (widget);

  g_clear_handle_id (&self->ticker, g_source_remove);
  g_cancellable_cancel (self->cancellable);
  GTK_WIDGET_CLASS (cpt_progress_dialog_parent_class)->unrealize (widget);
}

static void
cpt_progress_dialog_finalize (GObject *object)
{
  g_object_unref (CPT_PROGRESS_DIALOG (object)->cancellable);
  G_OBJECT_CLASS (cpt_progress_dialog_parent_class)->finalize (object);
}

static void
cpt_progress_dialog_class_init (CptProgressDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_progress_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_progress_dialog_close_request;
  widget_class->unrealize = cpt_progress_dialog_unrealize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/progress-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptProgressDialog, bar);
  gtk_widget_class_bind_template_child (widget_class, CptProgressDialog, cancel_button);
}

static void
cpt_progress_dialog_init (CptProgressDialog *self)
{
  self->cancellable = g_cancellable_new ();
  self->permille = -1;
  gtk_widget_init_template (GTK_WIDGET (self));
}
