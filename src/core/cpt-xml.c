/* The one file that uses libxml2. */

#include "core/cpt-xml.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/xmlerror.h>
#include <libxml/xmlversion.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-json-private.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"

#define CHUNK_SIZE 65536

#if LIBXML_VERSION >= 21200
typedef const xmlError XmlProblem;
#else
typedef xmlError XmlProblem;
#endif

typedef struct
{
  JsonNode *members; /* NULL until it has an attribute or a child */
  gsize text_start;
  gsize path_length;
  guint line;
  gsize values_before;
} OpenElement;

typedef struct
{
  xmlParserCtxt *context;
  OpenElement open[CPT_MAX_DEPTH + 1];
  guint depth;
  guint lines_before; /* blank ones, which libxml2 is not given */
  gsize n_values;     /* in the tree */
  GString *text;
  GString *path;
  CptXmlVisitor visitor;
  gpointer user_data;
  GError *error;
} Builder;

static int
current_line (const Builder *builder)
{
  return (int) builder->lines_before + xmlSAX2GetLineNumber (builder->context);
}

/* @value: (transfer full). A name that comes again becomes an array. */
static void
add_member (OpenElement *element, const char *name, JsonNode *value)
{
  if (element->members == NULL)
    element->members = cpt_json_new_object ();

  JsonObject *object = json_node_get_object (element->members);
  JsonNode *earlier = json_object_get_member (object, name);
  if (earlier == NULL)
    json_object_set_member (object, name, value);
  else if (JSON_NODE_HOLDS_ARRAY (earlier))
    cpt_json_add (earlier, value);
  else
    {
      JsonNode *array = cpt_json_new_array ();

      cpt_json_add (array, json_node_copy (earlier));
      cpt_json_add (array, value);
      json_object_set_member (object, name, array);
    }
}

static void
start_element_cb (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                  int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
                  const xmlChar **attributes)
{
  Builder *builder = data;

  if (builder->error != NULL)
    return;
  if (builder->depth == CPT_MAX_DEPTH)
    cpt_fail (&builder->error, CPT_ERROR_TOO_LARGE,
              _ ("The data is nested deeper than the limit of %d levels."), CPT_MAX_DEPTH);
  else if (builder->n_values >= CPT_JSON_MAX_VALUES)
    cpt_fail (&builder->error, CPT_ERROR_TOO_LARGE, _ ("The data holds more values than the limit of %d."),
              CPT_JSON_MAX_VALUES);
  if (builder->error != NULL)
    {
      xmlStopParser (builder->context);
      return;
    }

  OpenElement *element = &builder->open[++builder->depth];
  *element = (OpenElement){ NULL, builder->text->len, builder->path->len, current_line (builder),
                            builder->n_values };
  builder->n_values += 1 + n_attributes;
  g_string_append (g_string_append_c (builder->path, '/'), (const char *) name);

  /* Five pointers each: name, prefix, URI, then the two ends of the value. */
  for (int i = 0; i < n_attributes; i++, attributes += 5)
    {
      g_autofree char *member = g_strconcat ("@", (const char *) attributes[0], NULL);
      g_autoptr (GString) value =
          g_string_new_len ((const char *) attributes[3], attributes[4] - attributes[3]);

      /* Without entity substitution, libxml2 leaves this one reference in place. */
      g_string_replace (value, "&#38;", "&", 0);
      add_member (element, member, cpt_json_new_string (value->str));
    }
}

static JsonNode *
close_element (OpenElement *element, const char *text)
{
  if (element->members == NULL)
    return cpt_json_new_string (text);
  if (cpt_json_get_boolean (element->members, "@nil", FALSE))
    {
      g_clear_pointer (&element->members, json_node_unref);
      return cpt_json_new_null ();
    }
  if (*text != '\0')
    add_member (element, "#text", cpt_json_new_string (text));
  return g_steal_pointer (&element->members);
}

static void
end_element_cb (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  Builder *builder = data;
  gboolean keep = TRUE;

  if (builder->error != NULL)
    return;

  OpenElement *element = &builder->open[builder->depth--];
  char *text = builder->text->str + element->text_start;
  gboolean keeps_spaces = g_strcmp0 (cpt_json_get_string (element->members, "@space"), "preserve") == 0;
  g_autoptr (JsonNode) value = close_element (element, keeps_spaces ? text : g_strstrip (text));
  if (builder->visitor != NULL && !builder->visitor (builder->path->str + 1, element->line, value, &keep,
                                                     builder->user_data, &builder->error))
    xmlStopParser (builder->context);
  else if (keep)
    add_member (&builder->open[builder->depth], (const char *) name, g_steal_pointer (&value));
  else
    builder->n_values = element->values_before;
  g_string_truncate (builder->text, element->text_start);
  g_string_truncate (builder->path, element->path_length);
}

static void
characters_cb (void *data, const xmlChar *text, int length)
{
  Builder *builder = data;

  g_string_append_len (builder->text, (const char *) text, length);
}

static void
doctype_cb (void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
  Builder *builder = data;

  if (builder->error == NULL)
    cpt_fail (&builder->error, CPT_ERROR_UNREADABLE,
              _ ("The XML declares a DTD or entities, which are not accepted."));
  xmlStopParser (builder->context);
}

/* An undeclared prefix is a lesser error, and harmless where namespaces are dropped. */
static void
problem_cb (void *data, XmlProblem *problem)
{
  Builder *builder = data;

  if (builder->error != NULL || problem->level != XML_ERR_FATAL)
    return;

  int line = (int) builder->lines_before + problem->line;
  /* libxml2 2.9 gives this the code of any forbidden character, and later ones do not name the encoding. */
  if (problem->code == XML_ERR_INVALID_ENCODING ||
      (problem->message != NULL && strstr (problem->message, "UTF-8") != NULL))
    cpt_fail (&builder->error, CPT_ERROR_UNREADABLE, _ ("The XML is not valid UTF-8 (line %d)."), line);
  else if (problem->code == XML_ERR_UNSUPPORTED_ENCODING)
    cpt_fail (&builder->error, CPT_ERROR_UNREADABLE, _ ("The XML is in an encoding that is not known."));
  else
    cpt_fail (&builder->error, CPT_ERROR_UNREADABLE, _ ("The XML is not well formed (line %d)."), line);
}

/* libxml2 counts line feeds only. XML reads a lone return as a line feed, so the swap changes no text.
 * @chunk: (nullable): NULL takes @data as it is. @n_left: the bytes from @data to the end of the document. */
static const char *
take_chunk (char *chunk, const char *data, gsize length, gsize n_left)
{
  if (chunk == NULL || memchr (data, '\r', length) == NULL)
    return data;
  for (gsize i = 0; i < length; i++)
    chunk[i] = cpt_text_measure_line_end (data + i, n_left - i) == 1 ? '\n' : data[i];
  return chunk;
}

static void
feed (Builder *builder, const char *data, gsize size, const char *encoding)
{
  xmlSAXHandler handler = {
    .initialized = XML_SAX2_MAGIC,
    .startElementNs = start_element_cb,
    .endElementNs = end_element_cb,
    .characters = characters_cb,
    .ignorableWhitespace = characters_cb,
    .cdataBlock = characters_cb,
    .internalSubset = doctype_cb,
    .serror = problem_cb,
  };
  gsize done = 0;

  /* Blank lines before the declaration are a common slip, which XML forbids. */
  while (done < size && g_ascii_isspace (data[done]))
    done++;
  if (size - done < 2 || data[done + 1] != '?')
    done = 0;
  builder->lines_before = cpt_text_count_line_ends (data, done);

  gsize head = MIN (size - done, 4);
  /* In UTF-16, the byte of a return may be half of another character. */
  gboolean is_wide = head > 0 && memchr (data + done, '\0', head) != NULL;
  /* libxml2 works in UTF-8: naming that would only make it copy the text. */
  gboolean is_converted = encoding != NULL && g_ascii_strcasecmp (encoding, "UTF-8") != 0;
  g_autofree char *chunk = is_wide ? NULL : g_malloc (MIN (size, CHUNK_SIZE));

  xmlInitParser ();
  builder->context = xmlCreatePushParserCtxt (&handler, builder, NULL, 0, NULL);
  xmlCtxtResetPush (builder->context, head > 0 ? take_chunk (chunk, data + done, head, size - done) : NULL,
                    head, NULL, is_converted ? encoding : NULL);
  xmlCtxtUseOptions (builder->context, XML_PARSE_NONET | (encoding != NULL ? XML_PARSE_IGNORE_ENC : 0));
  for (done += head; done < size && builder->error == NULL; done += CHUNK_SIZE)
    {
      gsize length = MIN (size - done, CHUNK_SIZE);

      xmlParseChunk (builder->context, take_chunk (chunk, data + done, length, size - done), length, FALSE);
    }
  if (builder->error == NULL)
    xmlParseChunk (builder->context, NULL, 0, TRUE);
  if (builder->error == NULL && builder->open[0].members == NULL)
    cpt_fail (&builder->error, CPT_ERROR_UNREADABLE, _ ("The XML is not well formed (line %d)."),
              current_line (builder));
  xmlFreeParserCtxt (builder->context);
}

JsonNode *
cpt_xml_visit (const char *data, gsize size, gsize limit, const char *encoding, CptXmlVisitor visitor,
               gpointer user_data, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) path = g_string_new (NULL);
  Builder builder = { .text = text, .path = path, .visitor = visitor, .user_data = user_data };

  if (size > limit)
    {
      cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The XML text is larger than the limit of %u MiB."),
                (guint) (limit >> 20));
      return NULL;
    }

  feed (&builder, data, size, encoding);
  if (builder.error == NULL)
    return builder.open[0].members;

  for (guint i = 0; i <= builder.depth; i++)
    g_clear_pointer (&builder.open[i].members, json_node_unref);
  g_propagate_error (error, builder.error);
  return NULL;
}

JsonNode *
cpt_xml_parse (const char *data, gsize size, gsize limit, GError **error)
{
  return cpt_xml_visit (data, size, limit, NULL, NULL, NULL, error);
}

void
cpt_xml_append_text (GString *out, const char *text)
{
  gsize n_plain = 0;

  /* Most of an export is ASCII that needs nothing. */
  while (g_ascii_isprint (text[n_plain]) && text[n_plain] != '&' && text[n_plain] != '<' &&
         text[n_plain] != '>' && text[n_plain] != '"')
    n_plain++;
  g_string_append_len (out, text, n_plain);
  if (text[n_plain] == '\0')
    return;

  g_autofree char *valid = g_utf8_make_valid (text + n_plain, -1);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (c == '&')
        g_string_append (out, "&amp;");
      else if (c == '<')
        g_string_append (out, "&lt;");
      else if (c == '>')
        g_string_append (out, "&gt;");
      else if (c == '"' || c == '\t' || c == '\n' || c == '\r')
        g_string_append_printf (out, "&#%u;", c);
      else if (c >= 0x20 && c != 0xFFFE && c != 0xFFFF)
        g_string_append_unichar (out, c);
    }
}

void
cpt_xml_append_element (GString *out, const char *name, const char *text)
{
  if (text == NULL)
    return;
  g_string_append_printf (out, "<%s>", name);
  cpt_xml_append_text (out, text);
  g_string_append_printf (out, "</%s>", name);
}
