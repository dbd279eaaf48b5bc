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
  SoupMultipart *parts; /* (nullable): NULL for plain XML */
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

/* libsoup would allocate headers for any number of parts. */
static gboolean
has_too_many_parts (const char *data, gsize size, const char *boundary)
{
  g_autofree char *mark = g_strconcat ("\r\n--", boundary, NULL);
  guint count = 0;

  for (const char *p = data;
       count <= MAX_PARTS && (p = memmem (p, data + size - p, mark, strlen (mark))) != NULL; p++)
    count++;
  return count > MAX_PARTS;
}

/* libsoup wants a line end after the last boundary, which MIME leaves optional. Its older versions also read
 * just before the body, and on to a NUL. So it gets a copy between two line ends.
 * Returns: (transfer full) (nullable) */
static SoupMultipart *
split (SoupMessageHeaders *headers, GBytes *body, const char *boundary, GError **error)
{
  GString *copy = g_string_sized_new (g_bytes_get_size (body) + 4);

  g_string_append (copy, "\r\n");
  g_string_append_len (copy, g_bytes_get_data (body, NULL), g_bytes_get_size (body));
  g_string_append (copy, "\r\n");

  gboolean is_refused = has_too_many_parts (copy->str, copy->len, boundary);
  g_autoptr (GBytes) framed = g_string_free_to_bytes (copy);
  SoupMultipart *parts = is_refused ? NULL : soup_multipart_new_from_message (headers, framed);
  if (is_refused)
    cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The service’s reply has more than the limit of %d parts."),
              MAX_PARTS);
  else if (parts == NULL)
    cpt_fail (error, CPT_ERROR_UNREADABLE,
              _ ("The service’s reply is cut short, or is not valid MIME multipart."));
  return parts;
}

/* @id: (nullable). Returns: the index of the part with that Content-ID, or -1. */
static int
find_part (CptMtom *self, const char *id)
{
  for (int i = 0; id != NULL && self->parts != NULL && i < soup_multipart_get_length (self->parts); i++)
    {
      SoupMessageHeaders *headers;
      GBytes *content;

      soup_multipart_get_part (self->parts, i, &headers, &content);

      g_autofree char *own = dup_bare_id (soup_message_headers_get_one (headers, "Content-ID"));
      if (*own != '\0' && g_str_equal (own, id))
        return i;
    }
  return -1;
}

/* @headers: (out) (transfer none). Returns: (transfer full) (nullable): the content, decoded. */
static GBytes *
read_part (CptMtom *self, int index, SoupMessageHeaders **headers, GError **error)
{
  GBytes *content;

  /* Older versions of libsoup give a negative size to a part that ends with its headers. */
  if (!soup_multipart_get_part (self->parts, index, headers, &content) || content == NULL ||
      g_bytes_get_size (content) > G_MAXSSIZE)
    {
      fail_damaged (error);
      return NULL;
    }

  g_autofree char *encoding =
      cpt_text_key (soup_message_headers_get_one (*headers, "Content-Transfer-Encoding"));
  if (g_str_equal (encoding, "base64"))
    return decode_base64 (g_bytes_get_data (content, NULL), g_bytes_get_size (content), error);
  if (!g_str_equal (encoding, "quotedprintable"))
    return g_bytes_ref (content);
  fail_damaged (error);
  return NULL;
}

/* Returns: (transfer full) (nullable): a parameter of the Content-Type. */
static char *
dup_parameter (SoupMessageHeaders *headers, const char *name)
{
  g_autoptr (GHashTable) parameters = NULL;

  return soup_message_headers_get_content_type (headers, &parameters) != NULL
             ? g_strdup (g_hash_table_lookup (parameters, name))
             : NULL;
}

/* The charset of the Content-Type outranks the XML's own declaration. */
static JsonNode *
parse_xml (SoupMessageHeaders *headers, GBytes *xml, GError **error)
{
  g_autofree char *charset = dup_parameter (headers, "charset");
  gsize size;
  const char *data = g_bytes_get_data (xml, &size);

  return cpt_xml_visit (size > 0 ? data : "", size, CPT_MAX_REPLY_SIZE,
                        cpt_text_is_empty (charset) ? NULL : charset, NULL, NULL, error);
}

/* The XML is the part that "start" names, or else the first. */
static JsonNode *
parse_root_part (CptMtom *self, SoupMessageHeaders *headers, GError **error)
{
  g_autofree char *start = dup_parameter (headers, "start");
  g_autofree char *id = dup_bare_id (start);
  int index = find_part (self, id);
  SoupMessageHeaders *part_headers;
  g_autoptr (GBytes) xml = read_part (self, MAX (index, 0), &part_headers, error);

  return xml != NULL ? parse_xml (part_headers, xml, error) : NULL;
}

CptMtom *
cpt_mtom_parse (SoupMessageHeaders *headers, GBytes *body, GError **error)
{
  g_autoptr (CptMtom) self = g_object_new (CPT_TYPE_MTOM, NULL);
  g_autofree char *boundary = dup_parameter (headers, "boundary");

  if (boundary == NULL)
    self->root = parse_xml (headers, body, error);
  else if ((self->parts = split (headers, body, boundary, error)) != NULL)
    self->root = parse_root_part (self, headers, error);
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
  int index = find_part (self, id);
  SoupMessageHeaders *headers;

  if (index < 0)
    index = find_part (self, unescaped);
  if (index >= 0)
    return read_part (self, index, &headers, error);
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service’s reply names a file that it does not hold."));
  return NULL;
}

static void
cpt_mtom_finalize (GObject *object)
{
  CptMtom *self = CPT_MTOM (object);

  g_clear_pointer (&self->parts, soup_multipart_free);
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
}
