#include <errno.h>
#include <string.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"

struct _CptErrorBar
{
  GtkBox parent_instance;
  GtkImage *icon; /* this and the message: made when there is first something to say */
  GtkLabel *message;
  GtkLabel *details; /* this and its button: made for the first error */
  GtkWidget *details_button;
};

G_DEFINE_FINAL_TYPE (CptErrorBar, cpt_error_bar, GTK_TYPE_BOX)

static void
copy_cb (CptErrorBar *self)
{
  g_autofree char *text =
      g_strjoin ("\n", gtk_label_get_text (self->message), gtk_label_get_text (self->details), NULL);

  cpt_copy (self, text);
}

static void
add_message (CptErrorBar *self)
{
  self->icon = g_object_new (GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, "margin-top", 2, NULL);
  self->message = GTK_LABEL (cpt_label_new (NULL, NULL));
  g_object_set (self->message, "hexpand", TRUE, "max-width-chars", 50, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->icon));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->message));
}

static void
add_details (CptErrorBar *self)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (CPT_RESOURCE ("widgets/error-details.ui"));

  self->details = GTK_LABEL (gtk_builder_get_object (builder, "details"));
  self->details_button = GTK_WIDGET (gtk_builder_get_object (builder, "button"));
  g_signal_connect_swapped (gtk_builder_get_object (builder, "copy"), "clicked", G_CALLBACK (copy_cb), self);
  gtk_box_append (GTK_BOX (self), self->details_button);
}

static void
show (CptErrorBar *self, const char *css_class, const char *icon, const char *text, const char *details)
{
  gtk_widget_set_visible (GTK_WIDGET (self), text != NULL);
  if (self->message == NULL && text == NULL)
    return;
  if (self->message == NULL)
    add_message (self);
  if (self->details == NULL && details != NULL)
    add_details (self);

  gtk_widget_set_css_classes (GTK_WIDGET (self), (const char *[]){ "horizontal", css_class, NULL });
  gtk_image_set_from_icon_name (self->icon, icon);
  cpt_label_show (self->message, text);
  cpt_widget_set_name (self, text != NULL ? text : "");
  if (self->details == NULL)
    return;
  cpt_label_show (self->details, details);
  gtk_widget_set_visible (self->details_button, details != NULL);
}

/* g_strerror() keeps its first answer, and GSettings asks it about missing files while the preferred
 * language is still to be read. */
static char *
translate_not_found (const char *message)
{
  GString *text = g_string_new (message);
  g_autofree char *translated = g_locale_to_utf8 (strerror (ENOENT), -1, NULL, NULL, NULL);

  if (translated != NULL)
    g_string_replace (text, g_strerror (ENOENT), translated, 0);
  return g_string_free (text, FALSE);
}

void
cpt_error_bar_show_error (CptErrorBar *self, const GError *error)
{
  g_autofree char *details = cpt_error_describe_details (error);
  g_autofree char *message = error != NULL ? translate_not_found (error->message) : NULL;

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_HELD))
    cpt_error_bar_show_note (self, message);
  else
    show (self, "failure", "dialog-error-symbolic", message, details);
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
}

static void
cpt_error_bar_init (CptErrorBar *self)
{
  g_object_set (self, "visible", FALSE, "spacing", 10, NULL);
}
