#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"

struct _CptErrorBar
{
  GtkBox parent_instance;
  GtkImage *icon;
  GtkLabel *message;
  GtkLabel *details;
  GtkWidget *details_button;
};

G_DEFINE_FINAL_TYPE (CptErrorBar, cpt_error_bar, GTK_TYPE_BOX)

static void
show (CptErrorBar *self, const char *css_class, const char *icon, const char *text, const char *details)
{
  gtk_widget_set_css_classes (GTK_WIDGET (self), (const char *[]){ "horizontal", css_class, NULL });
  gtk_image_set_from_icon_name (self->icon, icon);
  cpt_label_show (self->message, text);
  cpt_label_show (self->details, details);
  cpt_widget_set_name (self, text != NULL ? text : "");
  gtk_widget_set_visible (self->details_button, details != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), text != NULL);
}

void
cpt_error_bar_show_error (CptErrorBar *self, const GError *error)
{
  g_autofree char *details = cpt_error_describe_details (error);

  show (self, "failure", "dialog-error-symbolic", error != NULL ? error->message : NULL, details);
}

void
cpt_error_bar_show_warning (CptErrorBar *self, const char *text)
{
  show (self, "caution", "dialog-warning-symbolic", text, NULL);
}

void
cpt_error_bar_show_note (CptErrorBar *self, const char *text)
{
  show (self, "note", "dialog-information-symbolic", text, NULL);
}

static void
copy_cb (CptErrorBar *self)
{
  g_autofree char *text =
      g_strjoin ("\n", gtk_label_get_text (self->message), gtk_label_get_text (self->details), NULL);

  cpt_copy (self, text);
}

GtkWidget *
cpt_error_bar_new (void)
{
  return g_object_new (CPT_TYPE_ERROR_BAR, NULL);
}

static void
cpt_error_bar_class_init (CptErrorBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "errorbar");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/error-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptErrorBar, icon);
  gtk_widget_class_bind_template_child (widget_class, CptErrorBar, message);
  gtk_widget_class_bind_template_child (widget_class, CptErrorBar, details);
  gtk_widget_class_bind_template_child (widget_class, CptErrorBar, details_button);
  gtk_widget_class_bind_template_callback (widget_class, copy_cb);
}

static void
cpt_error_bar_init (CptErrorBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
