#include "sandbox/sbx-service.h"

#include "core/cpt-money.h"

static JsonNode *
take_value (char kind, va_list *args)
{
  g_autofree char *owned = NULL;
  JsonNode *node;

  switch (kind)
    {
    case 's':
      return cpt_json_new_string (va_arg (*args, const char *));
    case 'S':
      owned = va_arg (*args, char *);
      return cpt_json_new_string (owned);
    case 'd':
      return cpt_json_new_int (va_arg (*args, int));
    case 'l':
      return cpt_json_new_int (va_arg (*args, gint64));
    case 'b':
      return cpt_json_new_boolean (va_arg (*args, gboolean));
    case 'j':
      return cpt_json_copy (va_arg (*args, JsonNode *));
    case 'J':
      node = va_arg (*args, JsonNode *);
      return node != NULL ? node : cpt_json_new_null ();
    default:
      g_assert_not_reached ();
    }
}

JsonNode *
sbx_json (const char *template, ...)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  JsonNode *json;
  va_list args;

  va_start (args, template);
  for (const char *c = template; *c != '\0'; c++)
    if (*c == '%')
      {
        g_autoptr (JsonNode) value = take_value (*++c, &args);

        cpt_json_append (text, value);
      }
    else
      g_string_append_c (text, *c == '\'' ? '"' : *c);
  va_end (args);
  json = cpt_json_parse (text->str, text->len, &error);
  if (json != NULL)
    return json;
  g_warning ("Cannot build %s: %s", template, error->message);
  return cpt_json_new_null ();
}

JsonNode *
sbx_json_get (JsonNode *node, const char *path)
{
  g_auto (GStrv) names = g_strsplit (path != NULL ? path : "", "/", -1);

  for (char **name = names; *name != NULL && node != NULL; name++)
    node = JSON_NODE_HOLDS_OBJECT (node) ? json_object_get_member (json_node_get_object (node), *name) : NULL;
  return node != NULL && !JSON_NODE_HOLDS_NULL (node) ? node : NULL;
}

const char *
sbx_json_get_string (JsonNode *node, const char *path)
{
  JsonNode *value = sbx_json_get (node, path);
  const char *text = cpt_json_get_string (value, NULL);
  g_autofree char *printed = text != NULL ? cpt_json_print (value) : NULL;

  return printed != NULL && *printed == '"' ? text : NULL;
}

gboolean
sbx_json_is (JsonNode *node, const char *path, const char *text)
{
  return text != NULL && g_strcmp0 (sbx_json_get_string (node, path), text) == 0;
}

char *
sbx_format_amount (gint64 minor, const char *currency)
{
  CptMoney money = cpt_money_make (minor, currency);

  return cpt_money_to_decimal (&money);
}

JsonNode *
sbx_json_amount (gint64 minor, const char *currency)
{
  g_autofree char *decimal = sbx_format_amount (minor, currency);

  return cpt_json_new_decimal (decimal);
}
