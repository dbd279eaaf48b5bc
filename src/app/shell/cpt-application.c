#include "app/shell/cpt-application.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-help.h"
#include "app/shell/cpt-sections.h"
#include "app/shell/cpt-window.h"
#include "app/widgets/cpt-layout.h"
#include "app/widgets/cpt-widgets.h"
#include "config.h"
#include "desk/cpt-retention.h"

#define EXIT_USAGE 2

struct _CptApplication
{
  AdwApplication parent_instance;
  GSettings *settings;
};

G_DEFINE_FINAL_TYPE (CptApplication, cpt_application, ADW_TYPE_APPLICATION)

/* @source: (nullable): NULL for the profile that is open, or that was last. */
static CptWindow *
present_window (CptApplication *self, const char *source, const char *location)
{
  CptWindow *existing = cpt_window_get_main ();
  CptWindow *window = existing != NULL ? existing : cpt_window_new (GTK_APPLICATION (self), self->settings);
  g_autofree char *last_source = g_settings_get_string (self->settings, "profile");

  if (existing == NULL && source == NULL)
    source = last_source;
  if (existing == NULL && g_strcmp0 (source, last_source) == 0)
    cpt_window_resume (window);
  cpt_window_open_in_profile (window, source, location);
  gtk_window_present (GTK_WINDOW (window));
  return window;
}

static void
cpt_application_activate (GApplication *application)
{
  present_window (CPT_APPLICATION (application), NULL, NULL);
}

static void
cpt_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  CptWindow *window = present_window (CPT_APPLICATION (application), NULL, cpt_statements_section_info.name);

  for (int i = 0; i < n_files; i++)
    cpt_window_open_file (window, files[i]);
}

static char *
read_source (GApplicationCommandLine *command_line)
{
  GVariantDict *options = g_application_command_line_get_options_dict (command_line);
  const char *text;

  if (g_variant_dict_lookup (options, "profile", "&s", &text))
    return g_strdup (text);
  if (!g_variant_dict_lookup (options, "profile-file", "^&ay", &text))
    return g_variant_dict_contains (options, "sandbox") ? g_strdup (CPT_SOURCE_SANDBOX) : NULL;

  g_autoptr (GFile) file = g_application_command_line_create_file_for_arg (command_line, text);
  return g_strconcat (CPT_SOURCE_FILE_PREFIX, g_file_peek_path (file), NULL);
}

static int
cpt_application_command_line (GApplication *application, GApplicationCommandLine *command_line)
{
  GVariantDict *options = g_application_command_line_get_options_dict (command_line);
  g_autofree char *source = read_source (command_line);
  g_autofree const char **paths = NULL;
  const char *location = NULL;

  if (g_variant_dict_lookup (options, G_OPTION_REMAINING, "^a&ay", &paths))
    location = cpt_statements_section_info.name;
  g_variant_dict_lookup (options, "open", "&s", &location);

  CptWindow *window = present_window (CPT_APPLICATION (application), source, location);
  for (guint i = 0; paths != NULL && paths[i] != NULL; i++)
    {
      g_autoptr (GFile) file = g_application_command_line_create_file_for_arg (command_line, paths[i]);

      cpt_window_open_file (window, file);
    }
  return EXIT_SUCCESS;
}

static int
cpt_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  const char *location;

  if (g_variant_dict_contains (options, "version"))
    {
      g_print ("comptoir " CPT_VERSION "\n");
      return EXIT_SUCCESS;
    }
  if (g_variant_dict_contains (options, "profile") + g_variant_dict_contains (options, "profile-file") +
          g_variant_dict_contains (options, "sandbox") >
      1)
    {
      g_printerr ("%s\n", _ ("Give one of --profile NAME, --profile-file FILE and --sandbox."));
      return EXIT_USAGE;
    }
  if (g_variant_dict_lookup (options, "open", "&s", &location) && cpt_sections_find (location) == NULL)
    {
      g_printerr (_ ("There is no section “%s”.\n"), location);
      return EXIT_USAGE;
    }
  return -1;
}

static void
open_cb (GSimpleAction *action, GVariant *location, gpointer self)
{
  present_window (self, NULL, g_variant_get_string (location, NULL));
}

static void
quit_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (cpt_window_get_main () != NULL)
    cpt_window_quit (cpt_window_get_main ());
}

/* libadwaita would load a style-hc.css by itself, but its later versions warn of one. */
static void
follow_contrast (AdwStyleManager *style, GParamSpec *pspec, GtkStyleProvider *rules)
{
  if (adw_style_manager_get_high_contrast (style))
    gtk_style_context_add_provider_for_display (gdk_display_get_default (), rules,
                                                GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  else
    gtk_style_context_remove_provider_for_display (gdk_display_get_default (), rules);
}

static void
load_high_contrast (AdwStyleManager *style)
{
  GtkCssProvider *rules = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (rules, CPT_RESOURCE ("high-contrast.css"));
  g_object_set_data_full (G_OBJECT (style), "high-contrast-rules", rules, g_object_unref);
  g_signal_connect (style, "notify::high-contrast", G_CALLBACK (follow_contrast), rules);
  follow_contrast (style, NULL, GTK_STYLE_PROVIDER (rules));
}

static void
cpt_application_startup (GApplication *application)
{
  static const GActionEntry entries[] = { { "open", open_cb, "s" }, { "quit", quit_cb } };

  G_APPLICATION_CLASS (cpt_application_parent_class)->startup (application);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries), application);
  cpt_help_install (GTK_APPLICATION (application));
  gtk_window_set_default_icon_name (CPT_APP_ID);
  load_high_contrast (adw_style_manager_get_default ());
  cpt_widgets_init ();
  cpt_layout_init (application, CPT_APPLICATION (application)->settings);
}

static GSettings *
open_settings (void)
{
  GSettings *settings = cpt_settings_open ();

  if (settings == NULL)
    g_error ("The settings schema is not in %s. Install Comptoir, or start it with ./dev run.",
             CPT_SCHEMADIR);
  return settings;
}

CptApplication *
cpt_application_new (void)
{
  static const GOptionEntry options[] = {
    { "profile", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("Open a saved profile"), N_ ("NAME") },
    { "profile-file", 0, 0, G_OPTION_ARG_FILENAME, NULL, N_ ("Open a profile file"), N_ ("FILE") },
    { "sandbox", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Open the sample data") },
    { "open", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("Go to a section, or to a record in it"),
      N_ ("SECTION[/ID]") },
    { "version", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Print the version") },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, N_ ("[STATEMENT-FILE…]") },
    { NULL },
  };
  g_autoptr (GSettings) settings = open_settings ();
  g_autofree char *language = g_settings_get_string (settings, "language");

  cpt_locale_init (language);
  gtk_disable_setlocale ();
  g_set_application_name ("Comptoir");

  CptApplication *self = g_object_new (CPT_TYPE_APPLICATION, "application-id", CPT_APP_ID, "flags",
                                       G_APPLICATION_HANDLES_COMMAND_LINE | G_APPLICATION_HANDLES_OPEN |
                                           G_APPLICATION_CAN_OVERRIDE_APP_ID,
                                       NULL);
  self->settings = g_steal_pointer (&settings);
  g_application_add_main_option_entries (G_APPLICATION (self), options);
  return self;
}

static void
cpt_application_finalize (GObject *object)
{
  g_object_unref (CPT_APPLICATION (object)->settings);
  G_OBJECT_CLASS (cpt_application_parent_class)->finalize (object);
}

static void
cpt_application_class_init (CptApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_application_finalize;
  application_class->startup = cpt_application_startup;
  application_class->activate = cpt_application_activate;
  application_class->open = cpt_application_open;
  application_class->command_line = cpt_application_command_line;
  application_class->handle_local_options = cpt_application_handle_local_options;
}

static void
cpt_application_init (CptApplication *self)
{
}
