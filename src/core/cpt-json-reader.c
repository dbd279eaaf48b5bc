#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-json-private.h"
#include "core/cpt-json.h"
#include "core/cpt-limits.h"

#define REPLACEMENT_CHARACTER 0xFFFD

typedef struct
{
  const char *p;
  const char *end;
  guint depth;
  guint values;
} Reader;

static JsonNode *read_value (Reader *reader);

static char
peek (const Reader *reader)
{
  return reader->p < reader->end ? *reader->p : '\0';
}

static gboolean
take (Reader *reader, const char *word)
{
  gsize length = strlen (word);

  if ((gsize) (reader->end - reader->p) < length || memcmp (reader->p, word, length) != 0)
    return FALSE;
  reader->p += length;
  return TRUE;
}

static void
skip_space (Reader *reader)
{
  while (g_ascii_isspace (peek (reader)))
    reader->p++;
}

static gboolean
take_token (Reader *reader, const char *token)
{
  skip_space (reader);
  return take (reader, token);
}

static gboolean
take_digits (Reader *reader)
{
  const char *start = reader->p;

  while (g_ascii_isdigit (peek (reader)))
    reader->p++;
  return reader->p > start;
}

static gboolean
read_hex (Reader *reader, gunichar *unit)
{
  *unit = 0;
  for (guint i = 0; i < 4; i++, reader->p++)
    {
      if (!g_ascii_isxdigit (peek (reader)))
        return FALSE;
      *unit = *unit * 16 + g_ascii_xdigit_value (peek (reader));
    }
  return TRUE;
}

static gboolean
read_escape (Reader *reader, GString *text)
{
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *letter = peek (reader) != '\0' ? strchr (letters, peek (reader)) : NULL;
  gunichar c, low;

  if (letter != NULL)
    {
      reader->p++;
      g_string_append_c (text, meanings[letter - letters]);
      return TRUE;
    }
  if (!take (reader, "u") || !read_hex (reader, &c))
    return FALSE;

  Reader ahead = *reader;
  if ((c & 0xFC00) == 0xD800 && take (&ahead, "\\u") && read_hex (&ahead, &low) && (low & 0xFC00) == 0xDC00)
    {
      c = 0x10000 + ((c & 0x3FF) << 10) + (low & 0x3FF);
      *reader = ahead;
    }
  g_string_append_unichar (text, c != 0 && g_unichar_validate (c) ? c : REPLACEMENT_CHARACTER);
  return TRUE;
}

static char *
read_string (Reader *reader)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (!take_token (reader, "\""))
    return NULL;
  while (peek (reader) != '"')
    {
      char c = peek (reader);

      if ((guchar) c < 0x20)
        return NULL;
      reader->p++;
      if (c != '\\')
        g_string_append_c (text, c);
      else if (!read_escape (reader, text))
        return NULL;
    }
  reader->p++;
  return g_string_free (g_steal_pointer (&text), FALSE);
}

static JsonNode *
read_number (Reader *reader)
{
  const char *start = reader->p;
  gint64 integer;

  take (reader, "-");
  if (!take (reader, "0") && !take_digits (reader))
    return NULL;
  if (take (reader, ".") && !take_digits (reader))
    return NULL;
  if (take (reader, "e") || take (reader, "E"))
    {
      if (!take (reader, "+"))
        take (reader, "-");
      if (!take_digits (reader))
        return NULL;
    }

  g_autofree char *text = g_strndup (start, reader->p - start);
  if (strpbrk (text, ".eE") == NULL &&
      g_ascii_string_to_signed (text, 10, G_MININT64, G_MAXINT64, &integer, NULL))
    return cpt_json_new_int (integer);
  return cpt_json_new_decimal (text);
}

static gboolean
read_child (Reader *reader, JsonNode *parent)
{
  gboolean is_member = JSON_NODE_HOLDS_OBJECT (parent);
  g_autofree char *name = is_member ? read_string (reader) : NULL;

  if (is_member && (name == NULL || !take_token (reader, ":")))
    return FALSE;

  JsonNode *value = read_value (reader);
  if (value == NULL)
    return FALSE;
  if (is_member)
    json_object_set_member (json_node_get_object (parent), name, value);
  else
    cpt_json_add (parent, value);
  return TRUE;
}

/* @empty: (transfer full) */
static JsonNode *
read_container (Reader *reader, JsonNode *empty, const char *closer)
{
  g_autoptr (JsonNode) container = empty;

  if (++reader->depth > CPT_MAX_DEPTH)
    return NULL;
  if (!take_token (reader, closer))
    {
      do
        {
          if (!read_child (reader, container))
            return NULL;
        }
      while (take_token (reader, ","));
      if (!take (reader, closer))
        return NULL;
    }
  reader->depth--;
  return g_steal_pointer (&container);
}

static JsonNode *
read_value (Reader *reader)
{
  skip_space (reader);
  if (++reader->values > CPT_JSON_MAX_VALUES)
    return NULL;
  if (peek (reader) == '"')
    {
      g_autofree char *text = read_string (reader);

      return text != NULL ? cpt_json_new_string (text) : NULL;
    }
  if (take (reader, "{"))
    return read_container (reader, cpt_json_new_object (), "}");
  if (take (reader, "["))
    return read_container (reader, cpt_json_new_array (), "]");
  if (take (reader, "true"))
    return cpt_json_new_boolean (TRUE);
  if (take (reader, "false"))
    return cpt_json_new_boolean (FALSE);
  return take (reader, "null") ? cpt_json_new_null () : read_number (reader);
}

JsonNode *
cpt_json_parse (const char *data, gssize length, GError **error)
{
  gsize size = length < 0 ? strlen (data) : (gsize) length;
  Reader reader = { .p = data, .end = data + size };
  g_autoptr (JsonNode) root = NULL;

  if (size > CPT_MAX_REPLY_SIZE)
    {
      cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The JSON text is larger than the limit of %u MiB."),
                (guint) (CPT_MAX_REPLY_SIZE >> 20));
      return NULL;
    }
  if (!g_utf8_validate_len (data, size, NULL))
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The text is not valid UTF-8."));
      return NULL;
    }

  take (&reader, "\xEF\xBB\xBF");
  root = read_value (&reader);
  skip_space (&reader);
  if (root != NULL && reader.p == reader.end)
    return g_steal_pointer (&root);

  if (reader.depth > CPT_MAX_DEPTH)
    cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The data is nested deeper than the limit of %d levels."),
              CPT_MAX_DEPTH);
  else if (reader.values > CPT_JSON_MAX_VALUES)
    cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The data holds more values than the limit of %d."),
              CPT_JSON_MAX_VALUES);
  else
    cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The text is not valid JSON (at byte %u)."),
              (guint) (reader.p - data));
  return NULL;
}

JsonNode *
cpt_json_parse_bytes (GBytes *bytes, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return cpt_json_parse (size > 0 ? data : "", size, error);
}
