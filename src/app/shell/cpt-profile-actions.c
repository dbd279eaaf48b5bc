#include "app/shell/cpt-profile-actions.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/shell/cpt-profile-form.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "formats/cpt-file-io.h"
#include "net/cpt-profile-file.h"
#include "services/cpt-services.h"

static CptProfile *
get_profile (gpointer window)
{
  return cpt_desk_get_profile (cpt_window_get_desk (window));
}

void
cpt_profile_actions_open_saved (CptWindow *window, CptProfile *profile, CptSecrets *secrets)
{
  g_autofree char *key = cpt_profile_dup_key (profile);
  g_autoptr (CptDesk) desk = cpt_desk_new (profile);

  if (secrets != NULL)
    cpt_secrets_inherit (cpt_desk_get_secrets (desk), secrets);
  cpt_window_set_desk (window, desk, key);
}

gboolean
cpt_profile_actions_ask_to_leave_team (gpointer widget, CptProfile *before, CptProfile *after,
                                       GAsyncReadyCallback callback, gpointer user_data)
{
  const CptQuestion leaving = {
    .heading = _ ("Take this profile out of its team?"),
    .body = _ (
        "The team’s journal, notes and payments stay on its server. This desk will work alone: it will not know what colleagues sent, and nothing will wait for a second person."),
    .accept = _ ("_Leave the team"),
    .destructive = TRUE,
    .profile = before,
  };
  const CptQuestion changing = {
    .heading = _ ("Change the team’s address?"),
    .body = _ (
        "If the team’s database has only moved, all is kept. If this is another one, the old team’s journal, notes and payments stay behind, and what it sent could be sent again."),
    .accept = _ ("C_hange the address"),
    .destructive = TRUE,
    .profile = before,
  };

  if (before == NULL || !cpt_record_has (before, "team-url") ||
      cpt_record_field_equal (before, after, "team-url"))
    return FALSE;
  cpt_ask_async (widget, cpt_record_has (after, "team-url") ? &changing : &leaving, callback, user_data);
  return TRUE;
}

static void
switch_cb (GSimpleAction *action, GVariant *source, gpointer window)
{
  cpt_window_switch_profile (window, g_variant_get_string (source, NULL));
}

static void
new_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  cpt_profile_form_present (window, NULL, NULL);
}

static void
edit_cb (GSimpleAction *action, GVariant *page, gpointer window)
{
  cpt_profile_form_present (window, cpt_window_get_desk (window), g_variant_get_string (page, NULL));
}

static void
replace (CptWindow *window, CptProfile *profile)
{
  g_autoptr (GError) error = NULL;

  if (cpt_profiles_add (profile, TRUE, &error))
    cpt_profile_actions_open_saved (window, profile, NULL);
  else
    cpt_show_error (window, _ ("The profile was not imported"), error);
}

static void
leaving_answered_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptProfile) profile = user_data;

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    replace (CPT_WINDOW (window), profile);
}

static void
replacement_answered_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptProfile) profile = user_data;
  g_autofree char *key = cpt_profile_dup_key (profile);
  g_autoptr (CptProfile) saved = cpt_profiles_find (CPT_TYPE_SERVICES_PROFILE, key, NULL);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    return;
  if (cpt_profile_actions_ask_to_leave_team (window, saved, profile, leaving_answered_cb, profile))
    g_steal_pointer (&profile);
  else
    replace (CPT_WINDOW (window), profile);
}

static void
import_chosen_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GFile) file = cpt_choose_file_finish (result);
  g_autoptr (GError) error = NULL;

  if (file == NULL)
    return;

  g_autoptr (CptProfile) profile =
      cpt_profile_load (CPT_TYPE_SERVICES_PROFILE, g_file_peek_path (file), &error);
  const CptQuestion question = {
    .heading = _ ("Replace this profile?"),
    .body = _ ("This desk already has it. Its addresses will be replaced; its journal and library are kept."),
    .accept = _ ("_Replace"),
    .destructive = TRUE,
    .profile = profile,
  };

  if (profile != NULL && cpt_profiles_add (profile, FALSE, &error))
    cpt_profile_actions_open_saved (CPT_WINDOW (window), profile, NULL);
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT))
    cpt_ask_async (window, &question, replacement_answered_cb, g_object_ref (profile));
  else
    cpt_show_error (window, _ ("The profile was not imported"), error);
}

static void
import_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  cpt_choose_file_async (window, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Import a profile"), NULL, import_chosen_cb,
                         NULL);
}

static void
exported_cb (GObject *file, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_file_write_finish (result, &error))
    cpt_toast (window, _ ("Profile exported, without its secrets"));
  else
    cpt_show_error (window, _ ("The profile was not exported"), error);
}

static void
export_chosen_cb (GObject *window, GAsyncResult *result, gpointer text)
{
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  /* It is meant for other desks, so it is not private. */
  if (file != NULL)
    cpt_file_write_async (file, bytes, 0666, NULL, exported_cb, g_object_ref (window));
}

static void
export_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autofree char *name = g_strconcat (cpt_record_get_text (get_profile (window), "name"), ".ini", NULL);

  cpt_choose_file_async (window, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export the profile"), name,
                         export_chosen_cb, cpt_profile_print (get_profile (window)));
}

static void
remove_answered_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptProfile) profile = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    return;
  if (cpt_profiles_remove (profile, &error))
    cpt_window_switch_profile (CPT_WINDOW (window), "");
  else
    cpt_show_error (window, _ ("The profile was not removed"), error);
}

static void
remove_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  const CptQuestion question = {
    .heading = _ ("Remove this profile?"),
    .body = _ ("Its journal and library stay on this computer, and come back if the profile is added again."),
    .accept = _ ("_Remove"),
    .destructive = TRUE,
    .profile = get_profile (window),
  };

  cpt_ask_async (window, &question, remove_answered_cb, g_object_ref (get_profile (window)));
}

void
cpt_profile_actions_install (CptWindow *window)
{
  static const GActionEntry entries[] = {
    { "switch-profile", switch_cb, "s", "''" },
    { "new-profile", new_cb },
    { "edit-profile", edit_cb, "s" },
    { "import-profile", import_cb },
    { "export-profile", export_cb },
    { "remove-profile", remove_cb },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}

static GSimpleAction *
get_action (CptWindow *window, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), name));
}

void
cpt_profile_actions_update (CptWindow *window, const char *source)
{
  gboolean is_own = cpt_window_get_desk (window) != NULL && !cpt_profile_is_sandbox (get_profile (window));

  g_simple_action_set_state (get_action (window, "switch-profile"), g_variant_new_string (source));
  g_simple_action_set_enabled (get_action (window, "edit-profile"), is_own);
  g_simple_action_set_enabled (get_action (window, "export-profile"), is_own);
  g_simple_action_set_enabled (get_action (window, "remove-profile"),
                               is_own && !g_str_has_prefix (source, CPT_SOURCE_FILE_PREFIX));
}

static void
append_profile (GMenu *menu, const char *name, const char *source)
{
  g_autoptr (GString) label = g_string_new (name);

  /* In a menu, one underscore marks a mnemonic. */
  g_string_replace (label, "_", "__", 0);

  g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, "win.switch-profile", "s", source);
  g_menu_append_item (menu, item);
}

GMenuModel *
cpt_profile_actions_make_menu (void)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (CPT_RESOURCE ("shell/profile-menu.ui"));
  g_autoptr (GListModel) profiles = cpt_profiles_list (CPT_TYPE_SERVICES_PROFILE);
  GMenu *choices = G_MENU (gtk_builder_get_object (builder, "profiles"));

  for (guint i = 0; i < g_list_model_get_n_items (profiles); i++)
    {
      g_autoptr (CptProfile) profile = g_list_model_get_item (profiles, i);
      g_autofree char *key = cpt_profile_dup_key (profile);
      g_autofree char *environment = cpt_record_format (profile, "badge");
      g_autofree char *label =
          g_strdup_printf ("%s (%s)", cpt_record_get_text (profile, "name"), environment);

      append_profile (choices, label, key);
    }
  append_profile (choices, _ ("Sample data"), CPT_SOURCE_SANDBOX);
  return G_MENU_MODEL (g_object_ref (gtk_builder_get_object (builder, "menu")));
}
