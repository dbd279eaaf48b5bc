#include "net/cpt-profile-file.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"

#define HEADER_PREFIX "header."

static char *
read_key (GKeyFile *file, const char *group, const char *key, const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *unescaped = g_key_file_get_string (file, group, key, &error);
  g_autofree char *raw = g_key_file_get_value (file, group, key, NULL);
  /* A lone backslash, as in DOMAIN\login, is meant as it stands. */
  g_autofree char *value = cpt_text_clean (error == NULL ? unescaped : raw);
  gboolean is_path = g_strv_contains (
      (const char *const[]){ "ca-file", "client-certificate", "logo", "letter-templates", NULL }, key);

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
  if (!cpt_record_has (self, "name") || !cpt_record_has (self, "environment"))
    return cpt_fail (error, CPT_ERROR_UNREADABLE,
                     _ ("A profile needs a [profile] group with a name and an environment (test or live)."));

  /* A slip must not make a desk work alone, with no second person. */
  if (!cpt_record_has (self, "team-url") && cpt_json_get (cpt_record_get_source (self), "team") != NULL)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The [team] group of a profile needs a url."));

  CPT_FOR_EACH_FIELD (field, self)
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
cpt_profile_parse (GType type, const char *data, gsize size, const char *folder, GError **error)
{
  if (!g_utf8_validate_len (data, size, NULL))
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("A profile must be saved as UTF-8, and this file is not."));
      return NULL;
    }

  /* GKeyFile refuses the byte order mark that Notepad writes; cleaning takes it off. */
  g_autofree char *text = g_strndup (data, size);
  g_autofree char *lines = cpt_text_clean (g_strdelimit (text, "\r", '\n'));
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) failure = NULL;

  if (!g_key_file_load_from_data (file, lines, -1, G_KEY_FILE_NONE, &failure))
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("This is not a profile file: %s"), failure->message);
      return NULL;
    }

  g_autoptr (JsonNode) root = key_file_to_json (file, folder);
  g_autoptr (CptProfile) self = cpt_record_from_json (type, root, error);
  return self != NULL && check_profile (self, error) ? g_steal_pointer (&self) : NULL;
}

CptProfile *
cpt_profile_load (GType type, const char *path, GError **error)
{
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *folder = g_path_get_dirname (absolute);
  g_autofree char *data = NULL;
  gsize size;

  return g_file_get_contents (path, &data, &size, error) ? cpt_profile_parse (type, data, size, folder, error)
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

  /* Set first, so that its group comes first in the file. */
  g_key_file_set_string (file, "profile", "name", cpt_record_get_text (self, "name"));
  json_object_foreach_member (json_node_get_object (root), put_group, file);
  if (!cpt_record_has (self, "team-url"))
    g_key_file_remove_group (file, "team", NULL);
  return g_key_file_to_data (file, NULL, NULL);
}

GStrv
cpt_profile_dup_headers (CptProfile *self, CptServiceId service)
{
  JsonNode *group =
      cpt_json_get (cpt_record_get_source (self), cpt_profile_get_service (self, service)->name);
  g_autoptr (GList) names = group != NULL ? json_object_get_members (json_node_get_object (group)) : NULL;
  g_autoptr (GStrvBuilder) headers = g_strv_builder_new ();

  for (const GList *name = names; name != NULL; name = name->next)
    if (g_str_has_prefix (name->data, HEADER_PREFIX))
      g_strv_builder_add_many (headers, (const char *) name->data + strlen (HEADER_PREFIX),
                               json_object_get_string_member (json_node_get_object (group), name->data),
                               NULL);
  return g_strv_builder_end (headers);
}
