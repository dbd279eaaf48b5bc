#include "core/cpt-json-private.h"
#include "core/cpt-json.h"

void
cpt_json_append_string (GString *out, const char *text)
{
  g_autofree char *repaired = g_utf8_validate (text, -1, NULL) ? NULL : g_utf8_make_valid (text, -1);

  g_string_append_c (out, '"');
  for (const char *p = repaired != NULL ? repaired : text; *p != '\0'; p++)
    {
      if (*p == '"' || *p == '\\')
        g_string_append_c (out, '\\');
      if (*p == '\n')
        g_string_append (out, "\\n");
      else if ((guchar) *p < 0x20)
        g_string_append_printf (out, "\\u%04x", *p);
      else
        g_string_append_c (out, *p);
    }
  g_string_append_c (out, '"');
}

static void
append_object (GString *out, JsonObject *object)
{
  JsonObjectIter iter;
  const char *name;
  JsonNode *value;

  g_string_append_c (out, '{');
  json_object_iter_init_ordered (&iter, object);
  for (guint i = 0; json_object_iter_next_ordered (&iter, &name, &value); i++)
    {
      if (i > 0)
        g_string_append_c (out, ',');
      cpt_json_append_string (out, name);
      g_string_append_c (out, ':');
      cpt_json_append (out, value);
    }
  g_string_append_c (out, '}');
}

static void
append_scalar (GString *out, JsonNode *node)
{
  GType type = json_node_get_value_type (node);

  if (type == G_TYPE_BOOLEAN)
    g_string_append (out, json_node_get_boolean (node) ? "true" : "false");
  else if (type == G_TYPE_INT64)
    g_string_append_printf (out, "%" G_GINT64_FORMAT, json_node_get_int (node));
  else if (type != G_TYPE_STRING)
    g_return_if_reached ();
  else if (g_str_has_prefix (json_node_get_string (node), CPT_JSON_NUMBER_MARK))
    g_string_append (out, cpt_json_get_string (node, NULL));
  else
    cpt_json_append_string (out, json_node_get_string (node));
}

void
cpt_json_append (GString *out, JsonNode *node)
{
  if (node == NULL || JSON_NODE_HOLDS_NULL (node))
    g_string_append (out, "null");
  else if (JSON_NODE_HOLDS_OBJECT (node))
    append_object (out, json_node_get_object (node));
  else if (JSON_NODE_HOLDS_VALUE (node))
    append_scalar (out, node);
  else
    {
      g_string_append_c (out, '[');
      for (guint i = 0; i < cpt_json_get_length (node); i++)
        {
          if (i > 0)
            g_string_append_c (out, ',');
          cpt_json_append (out, cpt_json_get_item (node, i));
        }
      g_string_append_c (out, ']');
    }
}

char *
cpt_json_print (JsonNode *node)
{
  GString *out = g_string_new (NULL);

  cpt_json_append (out, node);
  return g_string_free (out, FALSE);
}
