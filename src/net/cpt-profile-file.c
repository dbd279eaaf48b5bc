#include "net/cpt-profile-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "model/cpt-record-json.h"

#define HEADER_PREFIX "header."

static char *
read_key (GKeyFile *file, const char *group, const char *key, const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *unescaped = g_key_file_get_string (file, group, key, &error);
  g_autofree char *raw = g_key_file_get_value (file, group, key, NULL);
  /* A lone backslash, as in DOMAIN\login, is meant as it stands. */
  g_autofree char *value = cpt_text_clean (error == NULL ? unescaped : raw);
  gboolean is_path = g_str_equal (key, "ca-file") || g_str_equal (key, "client-certificate");

  return is_path && folder != NULL && *value != '\0' ? g_canonicalize_filename (value, folder)
                                                     : g_steal_pointer (&value);
}

static JsonNode *
key_file_to_json (GKeyFile *file, const char *folder)
{
  g_auto (GStrv) groups = g_key_file_get_groups (file, NULL);
  JsonNode *root = cpt_json_new_object ();

  for (char **group = groups; *group != NULL; group++)
    {
      g_auto (GStrv) keys = g_key_file_get_keys (file, *group, NULL, NULL);
      JsonNode *object = cpt_json_new_object ();

      for (char **key = keys; *key != NULL; key++)
        {
          g_autofree char *value = read_key (file, *group, *key, folder);

          json_object_set_member (json_node_get_object (object), *key, cpt_json_new_string (value));
        }
      json_object_set_member (json_node_get_object (root), *group, object);
    }
  return root;
}

/* A wrong address is reported when its service is called, so that it does not hold up the others. */
static gboolean
check_profile (CptProfile *self, GError **error)
{
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (CPT_TYPE_PROFILE, &n_fields);

  if (!cpt_record_has (self, "name") || !cpt_record_has (self, "environment"))
    return cpt_fail (error, CPT_ERROR_UNREADABLE,
                     _ ("A profile needs a [profile] group with a name and an environment (test or live)."));

  for (const CptField *field = fields; field < fields + n_fields; field++)
    {
      const char *wrong = cpt_record_get_unreadable (self, field->name);

      if (field->kind == CPT_FIELD_CHOICE &&
          cpt_choice_find (field->choices, cpt_record_get_text (self, field->name)) == NULL)
        wrong = cpt_record_get_text (self, field->name);
      if (wrong != NULL && field->path != NULL)
        return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The profile key %s cannot be “%s”."), field->path,
                         wrong);
    }
  return TRUE;
}

CptProfile *
cpt_profile_parse (const char *data, gsize size, const char *folder, GError **error)
{
  g_autofree char *decoded = cpt_text_decode (data, size, NULL);
  g_autofree char *lines = cpt_text_clean (g_strdelimit (decoded, "\r", '\n'));
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) failure = NULL;

  if (!g_key_file_load_from_data (file, lines, -1, G_KEY_FILE_NONE, &failure))
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("This is not a profile file: %s"), failure->message);
      return NULL;
    }

  g_autoptr (JsonNode) root = key_file_to_json (file, folder);
  g_autoptr (CptProfile) self = cpt_record_from_json (CPT_TYPE_PROFILE, root, error);
  return self != NULL && check_profile (self, error) ? g_steal_pointer (&self) : NULL;
}

CptProfile *
cpt_profile_load (const char *path, GError **error)
{
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *folder = g_path_get_dirname (absolute);
  g_autofree char *data = NULL;
  gsize size;

  return g_file_get_contents (path, &data, &size, error) ? cpt_profile_parse (data, size, folder, error)
                                                         : NULL;
}

static void
put_group (JsonObject *root, const char *group, JsonNode *keys, gpointer file)
{
  g_autoptr (GList) names = json_object_get_members (json_node_get_object (keys));

  for (const GList *name = names; name != NULL; name = name->next)
    {
      g_autofree char *value =
          cpt_json_dup_text (json_object_get_member (json_node_get_object (keys), name->data), NULL);

      if (value != NULL)
        g_key_file_set_string (file, group, name->data, value);
    }
}

char *
cpt_profile_print (CptProfile *self)
{
  g_autoptr (JsonNode) root = cpt_record_to_wire (self, CPT_DIALECT_MAIN);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  /* Set first, so that its group leads the file. */
  g_key_file_set_string (file, "profile", "name", cpt_record_get_text (self, "name"));
  json_object_foreach_member (json_node_get_object (root), put_group, file);
  return g_key_file_to_data (file, NULL, NULL);
}

GStrv
cpt_profile_dup_headers (CptProfile *self, CptServiceId service)
{
  JsonNode *group = cpt_json_get (cpt_record_get_source (self), cpt_service_get_name (service));
  g_autoptr (GList) names = group != NULL ? json_object_get_members (json_node_get_object (group)) : NULL;
  g_autoptr (GStrvBuilder) headers = g_strv_builder_new ();

  for (const GList *name = names; name != NULL; name = name->next)
    if (g_str_has_prefix (name->data, HEADER_PREFIX))
      g_strv_builder_add_many (headers, (const char *) name->data + strlen (HEADER_PREFIX),
                               json_object_get_string_member (json_node_get_object (group), name->data),
                               NULL);
  return g_strv_builder_end (headers);
}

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
cpt_profiles_list (void)
{
  g_autofree char *folder = get_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GListStore *profiles = g_list_store_new (CPT_TYPE_PROFILE);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (GError) error = NULL;
      g_autoptr (CptProfile) profile =
          g_str_has_suffix (name, ".ini") ? cpt_profile_load (path, &error) : NULL;

      if (profile != NULL)
        g_list_store_insert_sorted (profiles, profile, compare_names, NULL);
      else if (error != NULL)
        g_message ("%s: %s", path, error->message);
    }
  return G_LIST_MODEL (profiles);
}

CptProfile *
cpt_profiles_find (const char *name, GError **error)
{
  g_autoptr (GListModel) profiles = cpt_profiles_list ();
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
