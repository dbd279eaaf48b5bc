#include "app/shell/cpt-help.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "config.h"
#include "core/cpt-error.h"

/* The preference counts, since cpt_locale_init() has put it first among the languages. "C" is the last.
 * Returns: (transfer full) (nullable) */
static GFile *
find_guide (GError **error)
{
  const char *folder = g_getenv ("COMPTOIR_HELPDIR");

  if (folder == NULL)
    folder = CPT_HELPDIR;
  for (const char *const *language = g_get_language_names (); *language != NULL; language++)
    {
      g_autoptr (GFile) guide = g_file_new_build_filename (folder, *language, "comptoir", "index.html", NULL);

      if (g_file_query_exists (guide, NULL))
        return g_steal_pointer (&guide);
    }

  g_autofree char *shown = g_filename_display_name (folder);
  cpt_fail (error, CPT_ERROR_NOT_FOUND,
            _ ("The guide is missing from %s. Ask your administrator to install Comptoir again."), shown);
  return NULL;
}

/* In the flatpak, the portal turns a file of /app into its path on the host. */
static void
help_cb (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  GtkWindow *window = gtk_application_get_active_window (application);
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) guide = find_guide (&error);

  if (window == NULL)
    return;
  if (guide != NULL)
    cpt_launch_file (window, guide);
  else
    cpt_show_error (window, _ ("The help could not be opened"), error);
}

static gboolean
key_cb (GtkWidget *window, GVariant *arguments, gpointer application)
{
  g_action_group_activate_action (application, "help", NULL);
  return TRUE;
}

/* An accelerator of the application would not reach the dialogs. */
static void
give_key (GListModel *windows, guint position, guint n_removed, guint n_added, gpointer application)
{
  for (guint i = position; i < position + n_added; i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
      GtkEventController *keys = gtk_shortcut_controller_new ();

      gtk_shortcut_controller_add_shortcut (
          GTK_SHORTCUT_CONTROLLER (keys),
          gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_F1, 0),
                            gtk_callback_action_new (key_cb, application, NULL)));
      gtk_widget_add_controller (window, keys);
    }
}

void
cpt_help_install (GtkApplication *application)
{
  static const GActionEntry entries[] = { { "help", help_cb } };

  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries), application);
  g_signal_connect_object (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (give_key), application,
                           0);
}
