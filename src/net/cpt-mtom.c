/* libsoup's own splitter gives up on bare line feeds and on a last boundary without a line end. */

#include "net/cpt-mtom.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"
#include "core/cpt-xml.h"

#define MAX_PARTS 1000

struct _CptMtom
{
  GObject parent_instance;
  GHashTable *parts; /* Content-ID to GBytes */
  GBytes *first;
  GPtrArray *in_utf8; /* the parts whose header says so */
  JsonNode *root;
};

G_DEFINE_FINAL_TYPE (CptMtom, cpt_mtom, G_TYPE_OBJECT)

static gboolean
fail_damaged (GError **error)
{
  return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service’s reply is cut short or damaged."));
}

/* GLib's decoder skips what it does not understand, and would hand back part of a damaged file. */
static GBytes *
decode_base64 (const char *text, gsize length, GError **error)
{
  g_autoptr (GString) digits = g_string_sized_new (length);
  gsize size = 0;

  for (gsize i = 0; i < length; i++)
    if (!g_ascii_isspace (text[i]))
      g_string_append_c (digits, text[i]);

  gsize n_digits = strspn (digits->str, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/");
  gsize padding = strspn (digits->str + n_digits, "=");
  if (digits->len % 4 != 0 || padding > 2 || n_digits + padding != digits->len)
    {
      fail_damaged (error);
      return NULL;
    }

  guchar *data = g_base64_decode (digits->str, &size);
  return g_bytes_new_take (data, size);
}

static char *
dup_bare_id (const char *id)
{
  return cpt_text_compact (id, "<>\"");
}

/* @content_type: (nullable) */
static gboolean
names_utf8 (const char *content_type)
{
  g_autofree char *key = cpt_text_key (content_type);

  return strstr (key, "charsetutf8") != NULL;
}

/* Returns: (nullable): what follows @name, which ends with its colon, at the start of @header. */
static const char *
find_value (const char *header, const char *name)
{
  return g_ascii_strncasecmp (header, name, strlen (name)) == 0 ? header + strlen (name) : NULL;
}

/* Returns: where the content starts, or NULL. */
static const char *
read_headers (const char *line, const char *end, char **id, char **encoding, gboolean *is_utf8)
{
  g_autoptr (GString) unfolded = g_string_new (NULL);

  for (const char *stop; (stop = memchr (line, '\n', end - line)) != NULL; line = stop + 1)
    {
      if (stop - line > (*line == '\r'))
        {
          g_string_append_len (g_string_append_c (unfolded, *line == ' ' || *line == '\t' ? ' ' : '\n'), line,
                               stop - line);
          continue;
        }

      g_auto (GStrv) headers = g_strsplit (unfolded->str, "\n", -1);
      for (char **header = headers; *header != NULL; header++)
        {
          const char *given_id = find_value (*header, "Content-ID:");
          const char *given_encoding = find_value (*header, "Content-Transfer-Encoding:");
          const char *given_type = find_value (*header, "Content-Type:");

          if (given_id != NULL && *id == NULL)
            *id = dup_bare_id (given_id);
          if (given_encoding != NULL && *encoding == NULL)
            *encoding = cpt_text_key (given_encoding);
          if (given_type != NULL)
            *is_utf8 = names_utf8 (given_type);
        }
      return stop + 1;
    }
  return NULL;
}

static gboolean
add_part (CptMtom *self, GBytes *body, const char *start, const char *end, GError **error)
{
  g_autofree char *id = NULL;
  g_autofree char *encoding = NULL;
  gboolean is_utf8 = FALSE;
  const char *content = read_headers (start, end, &id, &encoding, &is_utf8);

  if (content == NULL || g_strcmp0 (encoding, "quotedprintable") == 0 ||
      g_hash_table_size (self->parts) >= MAX_PARTS)
    return fail_damaged (error);

  /* The line end before a boundary belongs to the boundary, and is written as those of the headers are. */
  if (end > content)
    end--;
  if (end > content && end[-1] == '\r' && content[-2] == '\r')
    end--;

  g_autoptr (GBytes) bytes =
      g_strcmp0 (encoding, "base64") == 0
          ? decode_base64 (content, end - content, error)
          : g_bytes_new_from_bytes (body, content - (const char *) g_bytes_get_data (body, NULL),
                                    end - content);
  if (bytes == NULL)
    return FALSE;
  if (is_utf8)
    g_ptr_array_add (self->in_utf8, g_bytes_ref (bytes));
  if (self->first == NULL)
    self->first = g_bytes_ref (bytes);
  if (id != NULL)
    g_hash_table_insert (self->parts, g_steal_pointer (&id), g_steal_pointer (&bytes));
  return TRUE;
}

/* Finds a line that is @mark alone. *@next is the line after it, or NULL after the closing mark. */
static const char *
find_boundary (const char *from, const char *end, const char *mark, const char **next)
{
  gsize length = strlen (mark);

  for (const char *p = from; (p = memmem (p, end - p, mark, length)) != NULL; p++)
    {
      const char *after = p + length;
      gboolean is_last = end - after >= 2 && after[0] == '-' && after[1] == '-';

      for (after += is_last ? 2 : 0; after < end && (*after == ' ' || *after == '\t' || *after == '\r');)
        after++;
      if ((p == from || p[-1] == '\n') && (after < end ? *after == '\n' : is_last))
        {
          *next = is_last ? NULL : after + 1;
          return p;
        }
    }
  return NULL;
}

static gboolean
split (CptMtom *self, GBytes *body, const char *boundary, GError **error)
{
  g_autofree char *mark = g_strconcat ("--", boundary, NULL);
  gsize size;
  const char *data = g_bytes_get_data (body, &size);
  const char *start = NULL;

  if (size == 0 || find_boundary (data, data + size, mark, &start) == NULL || start == NULL)
    return fail_damaged (error);
  for (const char *next = NULL; start != NULL; start = next)
    {
      const char *end = find_boundary (start, data + size, mark, &next);

      if (end == NULL)
        return fail_damaged (error);
      if (!add_part (self, body, start, end, error))
        return FALSE;
    }
  return TRUE;
}

/* XML without a declared encoding is UTF-8, but older servers send Latin-1 and say so only in a header. */
static JsonNode *
parse_xml (GBytes *bytes, gboolean is_utf8, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autofree char *recoded = NULL;

  if (!is_utf8 && size > 0 && size <= CPT_MAX_REPLY_SIZE && memchr (data, '\0', size) == NULL &&
      !g_utf8_validate_len (data, size, NULL) &&
      memmem (data, MIN (size, 64), "encoding", strlen ("encoding")) == NULL)
    data = recoded = cpt_text_decode (data, size, &size);
  return cpt_xml_parse (size > 0 ? data : "", size, CPT_MAX_REPLY_SIZE, error);
}

CptMtom *
cpt_mtom_parse (SoupMessageHeaders *headers, GBytes *body, GError **error)
{
  g_autoptr (CptMtom) self = g_object_new (CPT_TYPE_MTOM, NULL);
  g_autoptr (GHashTable) parameters = NULL;
  const char *type = soup_message_headers_get_content_type (headers, &parameters);
  const char *boundary = type != NULL ? g_hash_table_lookup (parameters, "boundary") : NULL;
  GBytes *xml = body;

  if (boundary != NULL)
    {
      g_autofree char *start = dup_bare_id (g_hash_table_lookup (parameters, "start"));

      if (!split (self, body, boundary, error))
        return NULL;
      xml =
          g_hash_table_contains (self->parts, start) ? g_hash_table_lookup (self->parts, start) : self->first;
    }
  self->root =
      parse_xml (xml,
                 boundary != NULL ? g_ptr_array_find (self->in_utf8, xml, NULL)
                                  : names_utf8 (soup_message_headers_get_one (headers, "Content-Type")),
                 error);
  return self->root != NULL ? g_steal_pointer (&self) : NULL;
}

JsonNode *
cpt_mtom_get_root (CptMtom *self)
{
  return self->root;
}

GBytes *
cpt_mtom_resolve (CptMtom *self, JsonNode *element, GError **error)
{
  const char *link = cpt_json_get_string (element, "Include/@href");
  const char *text =
      cpt_json_get_string (element, element != NULL && JSON_NODE_HOLDS_OBJECT (element) ? "#text" : NULL);

  if (link == NULL && text != NULL)
    return decode_base64 (text, strlen (text), error);

  g_autofree char *id =
      dup_bare_id (link != NULL && g_ascii_strncasecmp (link, "cid:", 4) == 0 ? link + 4 : NULL);
  g_autofree char *unescaped = g_uri_unescape_string (id, NULL);
  GBytes *part = g_hash_table_lookup (self->parts, id);

  if (part == NULL && unescaped != NULL)
    part = g_hash_table_lookup (self->parts, unescaped);
  if (part != NULL)
    return g_bytes_ref (part);
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service’s reply names a file that it does not hold."));
  return NULL;
}

static void
cpt_mtom_finalize (GObject *object)
{
  CptMtom *self = CPT_MTOM (object);

  g_hash_table_unref (self->parts);
  g_ptr_array_unref (self->in_utf8);
  g_clear_pointer (&self->first, g_bytes_unref);
  g_clear_pointer (&self->root, json_node_unref);
  G_OBJECT_CLASS (cpt_mtom_parent_class)->finalize (object);
}

static void
cpt_mtom_class_init (CptMtomClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_mtom_finalize;
}

static void
cpt_mtom_init (CptMtom *self)
{
  self->in_utf8 = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  self->parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
}
