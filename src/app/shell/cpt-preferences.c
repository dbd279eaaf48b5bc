#include "app/shell/cpt-preferences.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "tasks/customer/cpt-erasure.h"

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
expired_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_erasure_finish (result, &error))
    cpt_show_error (window, _ ("Old personal data was not erased"), error);
}

void
cpt_preferences_apply_retention (CptWindow *window, GSettings *settings)
{
  guint days = g_settings_get_uint (settings, "retention-days");

  if (days > 0 && cpt_window_get_desk (window) != NULL)
    cpt_erasure_expire_async (cpt_window_get_desk (window), days, expired_cb, g_object_ref (window));
}

static void
reopen_desk (CptWindow *window)
{
  g_autoptr (GVariant) source = g_action_group_get_action_state (G_ACTION_GROUP (window), "switch-profile");
  CptDesk *erased = cpt_window_get_desk (window);

  if (cpt_desk_get_sandbox (erased) != NULL)
    {
      cpt_window_set_desk (window, NULL, "");
      cpt_window_switch_profile (window, CPT_SOURCE_SANDBOX);
      return;
    }

  g_autoptr (CptDesk) desk = cpt_desk_new (cpt_desk_get_profile (erased));
  cpt_secrets_inherit (cpt_desk_get_secrets (desk), cpt_desk_get_secrets (erased));
  cpt_window_set_desk (window, desk, g_variant_get_string (source, NULL));
}

static void
erased_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;
  gboolean is_erased = cpt_erasure_finish (result, &error);
  gboolean is_refused = g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL) ||
                        g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT);
  CptDesk *desk = cpt_window_get_desk (window);

  if (desk == NULL)
    return;
  if (!is_refused && cpt_desk_get_store (desk) == CPT_STORE (store))
    reopen_desk (window);
  if (is_erased)
    cpt_toast (window, _ ("Local data erased"));
  else
    cpt_show_error (window, is_refused ? _ ("Nothing was erased") : _ ("Not everything was erased"), error);
}

static void
erasure_answered_cb (GObject *preferences, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDesk) desk = user_data;
  GtkWindow *window = gtk_window_get_transient_for (GTK_WINDOW (preferences));

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || window == NULL)
    return;
  cpt_erasure_erase_all_async (desk, erased_cb, g_object_ref (window));
  gtk_window_destroy (GTK_WINDOW (preferences));
}

static void
erase_cb (GtkWidget *button, CptDesk *desk)
{
  const CptQuestion question = {
    .heading = _ ("Erase this profile’s local data?"),
    .body = _ (
        "The journal, the statement library, followed payments and their reconciliation, notes, links to cardholders, drafts, saved filters and recent records are deleted from this computer for good. Export what you must keep first.\n\nThe profile, its secrets and all that the services hold are kept."),
    .accept = _ ("_Erase"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (desk),
    .to_type = cpt_record_get_text (cpt_desk_get_profile (desk), "name"),
  };

  cpt_ask_async (gtk_widget_get_root (button), &question, erasure_answered_cb, g_object_ref (desk));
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
  g_object_set (gtk_builder_get_object (builder, "erasure"), "visible", cpt_window_get_desk (window) != NULL,
                NULL);
  if (cpt_window_get_desk (window) != NULL)
    g_signal_connect_object (gtk_builder_get_object (builder, "erase"), "clicked", G_CALLBACK (erase_cb),
                             cpt_window_get_desk (window), 0);
  cpt_present_dialog (gtk_builder_get_object (builder, "preferences"), window);
}
