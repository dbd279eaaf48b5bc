#include "app/shell/cpt-preferences.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

static void
language_chosen_cb (CptChooser *chooser, GSettings *settings)
{
  g_settings_set_string (settings, "language",
                         cpt_chooser_get_value (chooser) != NULL ? cpt_chooser_get_value (chooser) : "");
}

void
cpt_preferences_present (CptWindow *window, GSettings *settings)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (CPT_RESOURCE ("shell/preferences.ui"));
  CptChooser *language = CPT_CHOOSER (gtk_builder_get_object (builder, "language"));
  g_autofree char *chosen = g_settings_get_string (settings, "language");

  /* Each in its own language, for someone who cannot read the present one. */
  cpt_chooser_add (language, "fr", "Français");
  cpt_chooser_add (language, "es", "Español");
  cpt_chooser_add (language, "en", "English");
  cpt_chooser_set_value (language, chosen);
  g_signal_connect_object (language, "chosen", G_CALLBACK (language_chosen_cb), settings, 0);
  g_settings_bind (settings, "privacy", gtk_builder_get_object (builder, "privacy"), "active",
                   G_SETTINGS_BIND_DEFAULT);
  cpt_present_dialog (gtk_builder_get_object (builder, "preferences"), window);
}
