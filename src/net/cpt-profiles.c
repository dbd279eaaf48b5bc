/* The profiles that this Unix user has saved, a file each. */

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "core/cpt-error.h"
#include "net/cpt-profile-file.h"

static char *
get_folder (void)
{
  return g_build_filename (g_get_user_config_dir (), "comptoir", "profiles", NULL);
}

static char *
get_saved_path (CptProfile *profile)
{
  g_autofree char *folder = get_folder ();
  g_autofree char *key = cpt_profile_dup_key (profile);

  return g_strdup_printf ("%s/%s.ini", folder, key);
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return cpt_record_compare ((gpointer) a, (gpointer) b, "name");
}

GListModel *
cpt_profiles_list (GType type)
{
  g_autofree char *folder = get_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GListStore *profiles = g_list_store_new (CPT_TYPE_PROFILE);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (GError) error = NULL;
      g_autoptr (CptProfile) profile =
          g_str_has_suffix (name, ".ini") ? cpt_profile_load (type, path, &error) : NULL;

      if (profile != NULL)
        g_list_store_insert_sorted (profiles, profile, compare_names, NULL);
      else if (error != NULL)
        g_message ("%s: %s", path, error->message);
    }
  return G_LIST_MODEL (profiles);
}

CptProfile *
cpt_profiles_find (GType type, const char *name, GError **error)
{
  g_autoptr (GListModel) profiles = cpt_profiles_list (type);
  g_autoptr (CptProfile) found = NULL;

  for (guint i = 0; i < g_list_model_get_n_items (profiles); i++)
    {
      g_autoptr (CptProfile) profile = g_list_model_get_item (profiles, i);
      g_autofree char *key = cpt_profile_dup_key (profile);

      if (!g_str_equal (key, name) && !cpt_record_is (profile, "name", name))
        continue;
      if (found != NULL)
        {
          cpt_fail (error, CPT_ERROR_USAGE, _ ("Several profiles are named “%s”. Rename one of them."), name);
          return NULL;
        }
      found = g_steal_pointer (&profile);
    }
  if (found == NULL)
    cpt_fail (error, CPT_ERROR_USAGE, _ ("There is no profile named “%s”."), name);
  return g_steal_pointer (&found);
}

gboolean
cpt_profiles_add (CptProfile *profile, gboolean replace, GError **error)
{
  g_autofree char *folder = get_folder ();
  g_autofree char *path = get_saved_path (profile);
  g_autofree char *text = cpt_profile_print (profile);

  if (!replace && g_file_test (path, G_FILE_TEST_EXISTS))
    {
      cpt_fail (error, CPT_ERROR_CONFLICT, _ ("This desk already has that profile. Choose another name."));
      cpt_error_set_detail (error != NULL ? *error : NULL, CPT_DETAIL_FIELD, "name");
      return FALSE;
    }
  g_mkdir_with_parents (folder, 0700);
  return g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, error);
}

gboolean
cpt_profiles_save_draft (CptDraft *draft, GError **error)
{
  CptProfile *original = cpt_draft_get_original (draft), *profile = cpt_draft_get_record (draft);

  if (original != NULL && !cpt_record_has (original, "id") && cpt_draft_is_changed (draft, "name"))
    {
      g_autofree char *key = cpt_profile_dup_key (original);

      cpt_record_set_text (profile, "id", key);
    }
  return cpt_profiles_add (profile, original != NULL, error);
}

gboolean
cpt_profiles_remove (CptProfile *profile, GError **error)
{
  g_autofree char *path = get_saved_path (profile);

  return g_unlink (path) == 0 || errno == ENOENT ||
         cpt_fail (error, CPT_ERROR_STORAGE,
                   _ ("Comptoir cannot write to %s. Check the folder’s permissions."), path);
}
