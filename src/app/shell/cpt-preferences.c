#include "app/shell/cpt-preferences.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-backup-actions.h"
#include "app/shell/cpt-local-data.h"
#include "app/widgets/cpt-widgets.h"
#include "desk/cpt-team.h"

static void
language_chosen_cb (CptChooser *chooser, GSettings *settings)
{
  g_settings_set_string (settings, "language",
                         cpt_chooser_get_value (chooser) != NULL ? cpt_chooser_get_value (chooser) : "");
}

static void
retention_chosen_cb (CptChooser *chooser, GSettings *settings)
{
  const char *days = cpt_chooser_get_value (chooser);

  g_settings_set_uint (settings, "retention-days", days != NULL ? g_ascii_strtoull (days, NULL, 10) : 0);
}

static void
offer_retention (CptChooser *chooser, guint days, guint chosen)
{
  g_autofree char *value = g_strdup_printf ("%u", days);
  g_autofree char *label = g_strdup_printf (ngettext ("%u day", "%u days", days), days);

  cpt_chooser_add (chooser, value, label);
  if (days == chosen)
    cpt_chooser_set_value (chooser, value);
}

static void
set_up_retention (CptChooser *chooser, GSettings *settings)
{
  static const guint usual[] = { 7, 30, 90, 180, 365 };
  guint chosen = g_settings_get_uint (settings, "retention-days");

  for (guint i = 0; i < G_N_ELEMENTS (usual); i++)
    offer_retention (chooser, usual[i], chosen);
  if (chosen != 0 && cpt_chooser_get_value (chooser) == NULL)
    offer_retention (chooser, chosen, chosen);
  g_signal_connect_object (chooser, "chosen", G_CALLBACK (retention_chosen_cb), settings, 0);
}

static void
back_up_cb (CptWindow *window)
{
  cpt_backup_actions_save (window, NULL);
}

static void
connect_button (GtkBuilder *builder, const char *id, void (*clicked) (CptWindow *), CptWindow *window)
{
  g_signal_connect_object (gtk_builder_get_object (builder, id), "clicked", G_CALLBACK (clicked), window,
                           G_CONNECT_SWAPPED);
}

static void
word_for_team (GtkBuilder *builder)
{
  g_object_set (
      gtk_builder_get_object (builder, "retention_row"), "subtitle",
      _ ("Drafts, recent records and this computer’s other copies. Older ones go when a profile next opens. The team’s data follows the team’s policy."),
      NULL);
  g_object_set (gtk_builder_get_object (builder, "local_data_row"), "title", _ ("This computer only"),
                "subtitle", _ ("The team’s data stays on its server"), NULL);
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
  set_up_retention (CPT_CHOOSER (gtk_builder_get_object (builder, "retention")), settings);
  g_object_set (gtk_builder_get_object (builder, "local_data"), "visible",
                cpt_window_get_desk (window) != NULL, NULL);
  if (cpt_window_get_desk (window) != NULL && cpt_desk_get_team (cpt_window_get_desk (window)) != NULL)
    word_for_team (builder);
  connect_button (builder, "back_up", back_up_cb, window);
  connect_button (builder, "restore", cpt_backup_actions_restore, window);
  connect_button (builder, "erase", cpt_local_data_ask_to_erase, window);
  cpt_present_dialog (gtk_builder_get_object (builder, "preferences"), window);
}
