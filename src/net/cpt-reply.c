#include "net/cpt-reply.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "record/cpt-record-json.h"

#define BLOCK_SIZE ((gsize) 1 << 18)
#define SNIFFED_SIZE 256

gsize
cpt_reply_narrow_limit (SoupMessageHeaders *headers, gsize limit)
{
  const char *type = soup_message_headers_get_content_type (headers, NULL);

  return type != NULL &&
                 g_regex_match_simple ("[/+](json|xml|html)$", type, G_REGEX_CASELESS | G_REGEX_RAW, 0)
             ? MIN (limit, CPT_MAX_REPLY_SIZE)
             : limit;
}

gboolean
cpt_reply_fail_too_large (gsize limit, GError **error)
{
  return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The reply is larger than the limit of %u MiB."),
                   (guint) (limit >> 20));
}

/* Counts in *@size what comes out of @packed, and copies it to @into (nullable). */
static gboolean
inflate_body (GBytes *packed, GZlibCompressorFormat format, gsize limit, guint8 *into, gsize *size,
              GError **error)
{
  g_autoptr (GZlibDecompressor) inflater = g_zlib_decompressor_new (format);
  g_autofree guint8 *block = g_malloc (BLOCK_SIZE);
  gsize left, read, written;
  const guint8 *data = g_bytes_get_data (packed, &left);
  GConverterResult result = G_CONVERTER_CONVERTED;

  for (*size = 0; result != G_CONVERTER_FINISHED; data += read, left -= read, *size += written)
    {
      result = g_converter_convert (G_CONVERTER (inflater), data, left, block, BLOCK_SIZE,
                                    G_CONVERTER_INPUT_AT_END, &read, &written, NULL);
      if (result == G_CONVERTER_ERROR)
        return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service’s reply is cut short or damaged."));
      if (written > limit - *size)
        return cpt_reply_fail_too_large (limit, error);
      if (into != NULL)
        memcpy (into + *size, block, written);
    }
  return TRUE;
}

gboolean
cpt_reply_inflate (CptReply *self, gsize limit, GError **error)
{
  gboolean is_gzip = soup_message_headers_header_contains (self->headers, "Content-Encoding", "gzip") ||
                     soup_message_headers_header_contains (self->headers, "Content-Encoding", "x-gzip");
  GZlibCompressorFormat format = is_gzip ? G_ZLIB_COMPRESSOR_FORMAT_GZIP : G_ZLIB_COMPRESSOR_FORMAT_ZLIB;
  gsize size;

  if (g_bytes_get_size (self->body) == 0 ||
      (!is_gzip && !soup_message_headers_header_contains (self->headers, "Content-Encoding", "deflate")))
    return TRUE;
  if (!inflate_body (self->body, format, cpt_reply_narrow_limit (self->headers, limit), NULL, &size, error))
    return FALSE;

  g_autofree guint8 *data = g_try_malloc (size + 1);
  if (data == NULL)
    return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("There is not enough memory for %u MiB of data."),
                     (guint) (size >> 20));
  if (!inflate_body (self->body, format, size, data, &size, error))
    return FALSE;
  g_bytes_unref (self->body);
  self->body = g_bytes_new_take (g_steal_pointer (&data), size);
  return TRUE;
}

gboolean
cpt_reply_is_web_page (const CptReply *self)
{
  const char *type = soup_message_headers_get_content_type (self->headers, NULL);
  gsize size;
  const char *data = g_bytes_get_data (self->body, &size);

  if (size == 0 || self->json != NULL)
    return FALSE;

  g_autofree char *start = g_ascii_strdown (data, MIN (size, SNIFFED_SIZE));
  return (type != NULL && g_ascii_strcasecmp (type, "text/html") == 0) || strstr (start, "<html") != NULL ||
         strstr (start, "<!doctype html") != NULL;
}

gboolean
cpt_reply_fail_unreadable (CptReply *self, const GError *cause, GError **error)
{
  if (g_bytes_get_size (self->body) == 0)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service sent an empty reply."));
  if (cpt_reply_is_web_page (self))
    return cpt_fail (
        error, CPT_ERROR_UNREADABLE,
        _ ("A web page came instead of the service’s reply. Check the address in the profile, and any proxy."));
  return cpt_fail (error, cause->code, _ ("The service’s reply cannot be read. %s"), cause->message);
}

JsonNode *
cpt_reply_require_json (CptReply *self, GError **error)
{
  if (self->json == NULL)
    cpt_reply_fail_unreadable (self, self->json_error, error);
  return self->json;
}

gpointer
cpt_reply_read_record (CptReply *self, GType type, GError **error)
{
  return cpt_reply_require_json (self, error) != NULL ? cpt_record_from_json (type, self->json, error) : NULL;
}

GListModel *
cpt_reply_read_list (GType type, JsonNode *list, GError **error)
{
  g_autoptr (GListModel) records = cpt_record_list_from_json (type, list);

  return g_list_model_get_n_items (records) == cpt_json_get_length (list) ? g_steal_pointer (&records)
                                                                          : cpt_reply_lacks_list (error);
}

gpointer
cpt_reply_lacks_record (GError **error)
{
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The reply does not hold the expected record."));
  return NULL;
}

gpointer
cpt_reply_lacks_list (GError **error)
{
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The reply does not hold the expected list."));
  return NULL;
}

void
cpt_reply_free (CptReply *self)
{
  g_clear_pointer (&self->headers, soup_message_headers_unref);
  g_clear_pointer (&self->body, g_bytes_unref);
  g_clear_pointer (&self->json, json_node_unref);
  g_clear_error (&self->json_error);
  g_clear_object (&self->unpacked);
  g_free (self->target);
  g_free (self->reference);
  g_free (self);
}
