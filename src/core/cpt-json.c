#include "core/cpt-json.h"

#include <string.h>

#include "core/cpt-json-private.h"

JsonNode *
cpt_json_new_object (void)
{
  g_autoptr (JsonObject) object = json_object_new ();

  return json_node_init_object (json_node_alloc (), object);
}

JsonNode *
cpt_json_new_array (void)
{
  g_autoptr (JsonArray) array = json_array_new ();

  return json_node_init_array (json_node_alloc (), array);
}

JsonNode *
cpt_json_new_null (void)
{
  return json_node_init_null (json_node_alloc ());
}

JsonNode *
cpt_json_new_string (const char *text)
{
  if (text == NULL)
    return cpt_json_new_null ();
  while (g_str_has_prefix (text, CPT_JSON_NUMBER_MARK))
    text += CPT_JSON_NUMBER_MARK_SIZE;
  return json_node_init_string (json_node_alloc (), text);
}

JsonNode *
cpt_json_new_int (gint64 value)
{
  return json_node_init_int (json_node_alloc (), value);
}

JsonNode *
cpt_json_new_boolean (gboolean value)
{
  return json_node_init_boolean (json_node_alloc (), value);
}

JsonNode *
cpt_json_new_decimal (const char *text)
{
  g_autofree char *marked = g_strconcat (CPT_JSON_NUMBER_MARK, text, NULL);

  return json_node_init_string (json_node_alloc (), marked);
}

static void
copy_member (JsonObject *object, const char *name, JsonNode *value, gpointer copy)
{
  json_object_set_member (json_node_get_object (copy), name, cpt_json_copy (value));
}

JsonNode *
cpt_json_copy (JsonNode *node)
{
  JsonNode *copy;

  if (node == NULL)
    return cpt_json_new_null ();
  if (JSON_NODE_HOLDS_OBJECT (node))
    {
      copy = cpt_json_new_object ();
      json_object_foreach_member (json_node_get_object (node), copy_member, copy);
      return copy;
    }
  if (!JSON_NODE_HOLDS_ARRAY (node))
    return json_node_copy (node);

  copy = cpt_json_new_array ();
  for (guint i = 0; i < cpt_json_get_length (node); i++)
    cpt_json_add (copy, cpt_json_copy (cpt_json_get_item (node, i)));
  return copy;
}

static gboolean
names_match (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      while (*a == ' ' || *a == '_')
        a++;
      while (*b == ' ' || *b == '_')
        b++;
      if (g_ascii_tolower (*a) != g_ascii_tolower (*b))
        return FALSE;
      if (*a == '\0')
        return TRUE;
    }
}

/* Returns: (nullable): @name as @node spells it. */
static const char *
find_name (JsonNode *node, const char *name)
{
  JsonObjectIter iter;
  const char *candidate;

  if (node == NULL || !JSON_NODE_HOLDS_OBJECT (node))
    return NULL;
  if (json_object_has_member (json_node_get_object (node), name))
    return name;
  json_object_iter_init_ordered (&iter, json_node_get_object (node));
  while (json_object_iter_next_ordered (&iter, &candidate, NULL))
    if (names_match (candidate, name))
      return candidate;
  return NULL;
}

static JsonNode *
get_member (JsonNode *node, const char *name)
{
  const char *spelled = find_name (node, name);

  return spelled != NULL ? json_object_get_member (json_node_get_object (node), spelled) : NULL;
}

/* Follows all of *@path but its last name, which it leaves there. */
static JsonNode *
descend (JsonNode *node, const char **path, gboolean create)
{
  for (const char *slash; node != NULL && (slash = strchr (*path, '/')) != NULL; *path = slash + 1)
    {
      g_autofree char *name = g_strndup (*path, slash - *path);
      JsonNode *child = get_member (node, name);

      if (create && (child == NULL || !JSON_NODE_HOLDS_OBJECT (child)))
        {
          child = cpt_json_new_object ();
          cpt_json_set (node, name, child);
        }
      node = child;
    }
  return node;
}

JsonNode *
cpt_json_get (JsonNode *node, const char *path)
{
  if (path != NULL && *path != '\0')
    {
      node = descend (node, &path, FALSE);
      node = get_member (node, path);
    }
  return node != NULL && !JSON_NODE_HOLDS_NULL (node) ? node : NULL;
}

/* An XML element with attributes holds its text in a member. */
static JsonNode *
get_scalar (JsonNode *node, const char *path)
{
  node = cpt_json_get (node, path);
  if (node != NULL && JSON_NODE_HOLDS_OBJECT (node))
    node = cpt_json_get (node, "#text");
  return node != NULL && JSON_NODE_HOLDS_VALUE (node) ? node : NULL;
}

const char *
cpt_json_get_string (JsonNode *node, const char *path)
{
  JsonNode *scalar = get_scalar (node, path);

  if (scalar == NULL || json_node_get_value_type (scalar) != G_TYPE_STRING)
    return NULL;

  const char *text = json_node_get_string (scalar);
  return g_str_has_prefix (text, CPT_JSON_NUMBER_MARK) ? text + CPT_JSON_NUMBER_MARK_SIZE : text;
}

char *
cpt_json_dup_text (JsonNode *node, const char *path)
{
  JsonNode *scalar = get_scalar (node, path);

  if (scalar == NULL)
    return NULL;
  if (json_node_get_value_type (scalar) == G_TYPE_STRING)
    return g_strdup (cpt_json_get_string (scalar, NULL));
  return cpt_json_print (scalar);
}

gboolean
cpt_json_read_int (JsonNode *node, const char *path, gint64 *value)
{
  g_autofree char *text = cpt_json_dup_text (node, path);

  if (text == NULL)
    return FALSE;

  char *point = strchr (g_strstrip (text), '.');
  if (point != NULL && point[1 + strspn (point + 1, "0")] == '\0')
    *point = '\0';
  return g_ascii_string_to_signed (text, 10, G_MININT64, G_MAXINT64, value, NULL);
}

gint64
cpt_json_get_int (JsonNode *node, const char *path, gint64 fallback)
{
  gint64 value;

  return cpt_json_read_int (node, path, &value) ? value : fallback;
}

gboolean
cpt_json_read_boolean (JsonNode *node, const char *path, gboolean *value)
{
  g_autofree char *text = cpt_json_dup_text (node, path);

  if (text == NULL)
    return FALSE;
  g_strstrip (text);
  *value = g_ascii_strcasecmp (text, "true") == 0 || g_str_equal (text, "1");
  return *value || g_ascii_strcasecmp (text, "false") == 0 || g_str_equal (text, "0");
}

gboolean
cpt_json_get_boolean (JsonNode *node, const char *path, gboolean fallback)
{
  gboolean value;

  return cpt_json_read_boolean (node, path, &value) ? value : fallback;
}

guint
cpt_json_get_length (JsonNode *list)
{
  if (list == NULL || JSON_NODE_HOLDS_NULL (list))
    return 0;
  return JSON_NODE_HOLDS_ARRAY (list) ? json_array_get_length (json_node_get_array (list)) : 1;
}

JsonNode *
cpt_json_get_item (JsonNode *list, guint index)
{
  if (index >= cpt_json_get_length (list))
    return NULL;
  return JSON_NODE_HOLDS_ARRAY (list) ? json_array_get_element (json_node_get_array (list), index) : list;
}

void
cpt_json_set (JsonNode *object, const char *path, JsonNode *value)
{
  JsonNode *parent = descend (object, &path, TRUE);

  if (find_name (parent, path) != path)
    cpt_json_remove (parent, path);
  json_object_set_member (json_node_get_object (parent), path, value);
}

void
cpt_json_set_string (JsonNode *object, const char *path, const char *text)
{
  cpt_json_set (object, path, cpt_json_new_string (text));
}

void
cpt_json_set_int (JsonNode *object, const char *path, gint64 value)
{
  cpt_json_set (object, path, cpt_json_new_int (value));
}

void
cpt_json_remove (JsonNode *object, const char *path)
{
  JsonNode *parent = descend (object, &path, FALSE);
  g_autofree char *spelled = g_strdup (find_name (parent, path));

  if (spelled != NULL)
    json_object_remove_member (json_node_get_object (parent), spelled);
}

void
cpt_json_add (JsonNode *array, JsonNode *value)
{
  json_array_add_element (json_node_get_array (array), value);
}

gboolean
cpt_json_equal (JsonNode *a, JsonNode *b)
{
  return a == NULL || b == NULL ? a == b : json_node_equal (a, b);
}
