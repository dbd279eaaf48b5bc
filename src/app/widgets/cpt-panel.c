#include <glib/gi18n.h>

#include "app/widgets/cpt-retry.h"
#include "app/widgets/cpt-widgets.h"

/* Most answers come sooner, and a spinner would only flash, and cost frames while they are read. */
#define SPINNER_DELAY_MS 400

struct _CptPanel
{
  AdwBin parent_instance;
  GtkStack *stack;
  AdwBin *content_bin;

  GtkImage *icon;
  GtkLabel *title;
  GtkLabel *description;
  CptErrorBar *error_bar;
  GtkWidget *retry_button;
  GtkSpinner *spinner;
  guint spinner_timer;
};

enum
{
  PROP_CONTENT = 1
};

static guint retry_signal;

G_DEFINE_FINAL_TYPE (CptPanel, cpt_panel, ADW_TYPE_BIN)

void
cpt_panel_show_content (CptPanel *self)
{
  cpt_stack_show (self->stack, "content");
}

void
cpt_panel_show_loading (CptPanel *self)
{
  cpt_stack_show (self->stack, "loading");
}

void
cpt_panel_show_message (CptPanel *self, const char *icon_name, const char *title, const char *description)
{
  gtk_image_set_from_icon_name (self->icon, icon_name);
  gtk_widget_set_visible (GTK_WIDGET (self->icon), icon_name != NULL);
  cpt_label_show (self->title, title);
  cpt_label_show (self->description, description);
  cpt_stack_show (self->stack, "message");
}

void
cpt_panel_show_refusal (CptPanel *self, const char *reason)
{
  cpt_panel_show_message (self, "changes-prevent-symbolic", _ ("Not available"), reason);
}

void
cpt_panel_show_error (CptPanel *self, const GError *error)
{
  cpt_error_bar_show_error (self->error_bar, error);
  cpt_retry_button_offer (self->retry_button, error);
  gtk_widget_set_visible (self->retry_button, g_signal_has_handler_pending (self, retry_signal, 0, FALSE));
  cpt_stack_show (self->stack, "failed");
}

static gboolean
start_spinner_cb (gpointer user_data)
{
  CptPanel *self = user_data;

  self->spinner_timer = 0;
  gtk_spinner_start (self->spinner);
  return G_SOURCE_REMOVE;
}

static void
spinner_mapped_cb (CptPanel *self)
{
  self->spinner_timer = g_timeout_add (SPINNER_DELAY_MS, start_spinner_cb, self);
}

static void
spinner_unmapped_cb (CptPanel *self)
{
  g_clear_handle_id (&self->spinner_timer, g_source_remove);
  gtk_spinner_stop (self->spinner);
}

static void
retry_cb (CptPanel *self)
{
  g_signal_emit (self, retry_signal, 0);
}

static void
cpt_panel_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  adw_bin_set_child (CPT_PANEL (object)->content_bin, g_value_get_object (value));
}

static void
cpt_panel_class_init (CptPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = cpt_panel_set_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_CONTENT,
      g_param_spec_object ("content", NULL, NULL, GTK_TYPE_WIDGET, CPT_PARAM_SETTING));
  retry_signal =
      g_signal_new ("retry", CPT_TYPE_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPanel, stack);
  gtk_widget_class_bind_template_child (widget_class, CptPanel, content_bin);

  gtk_widget_class_bind_template_child (widget_class, CptPanel, icon);
  gtk_widget_class_bind_template_child (widget_class, CptPanel, title);
  gtk_widget_class_bind_template_child (widget_class, CptPanel, description);
  gtk_widget_class_bind_template_child (widget_class, CptPanel, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptPanel, retry_button);
  gtk_widget_class_bind_template_child (widget_class, CptPanel, spinner);
  gtk_widget_class_bind_template_callback (widget_class, spinner_mapped_cb);
  gtk_widget_class_bind_template_callback (widget_class, spinner_unmapped_cb);
  gtk_widget_class_bind_template_callback (widget_class, retry_cb);
}

static void
cpt_panel_init (CptPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_panel_show_content (self);
}
