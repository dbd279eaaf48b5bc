#include "sandbox/sbx-service.h"

const char *
sbx_request_query (SbxRequest *request, const char *name)
{
  GHashTableIter iter;
  gpointer key, value;

  if (request->service == NULL || !request->service->ignores_case)
    return g_hash_table_lookup (request->query, name);
  g_hash_table_iter_init (&iter, request->query);
  while (g_hash_table_iter_next (&iter, &key, &value))
    if (g_ascii_strcasecmp (key, name) == 0)
      return value;
  return NULL;
}

gboolean
sbx_request_query_int (SbxRequest *request, const char *name, gint64 min, gint64 max, gint64 *value)
{
  const char *text = sbx_request_query (request, name);

  return text == NULL || g_ascii_string_to_signed (text, 10, min, max, value, NULL);
}

const char *
sbx_request_header (SbxRequest *request, const char *name)
{
  return soup_message_headers_get_one (request->headers, name);
}

gboolean
sbx_request_has_type (SbxRequest *request, const char *media_type)
{
  const char *type = soup_message_headers_get_content_type (request->headers, NULL);

  return type != NULL && g_ascii_strcasecmp (type, media_type) == 0;
}

const char *
sbx_request_bearer (SbxRequest *request)
{
  const char *header = sbx_request_header (request, "Authorization");

  return header != NULL && g_str_has_prefix (header, "Bearer ") ? header + strlen ("Bearer ") : NULL;
}

gboolean
sbx_request_require_token (SbxRequest *request)
{
  g_autofree char *name = g_strconcat (request->service->name, "-token", NULL);

  if (sbx_json_is (request->sandbox->secrets, name, sbx_request_bearer (request)))
    return TRUE;
  sbx_reply_refusal (request, SOUP_STATUS_UNAUTHORIZED, "The token is missing or wrong");
  return FALSE;
}

JsonNode *
sbx_request_object (SbxRequest *request)
{
  return request->json != NULL && JSON_NODE_HOLDS_OBJECT (request->json) ? request->json : NULL;
}

void
sbx_reply_bytes (SbxRequest *request, guint status, const char *content_type, GBytes *body)
{
  request->status = status;
  g_clear_pointer (&request->reply, g_bytes_unref);
  request->reply = body;
  if (content_type != NULL)
    soup_message_headers_replace (request->reply_headers, "Content-Type", content_type);
}

void
sbx_reply_json (SbxRequest *request, guint status, JsonNode *json)
{
  char *text = json != NULL ? cpt_json_print (json) : NULL;

  if (text == NULL)
    sbx_reply_bytes (request, status, NULL, NULL);
  else
    sbx_reply_bytes (request, status, "application/json; charset=utf-8",
                     g_bytes_new_take (text, strlen (text)));
}

void
sbx_reply_header (SbxRequest *request, const char *name, const char *format, ...)
{
  g_autofree char *value = NULL;
  va_list args;

  va_start (args, format);
  value = g_strdup_vprintf (format, args);
  va_end (args);
  soup_message_headers_replace (request->reply_headers, name, g_strdelimit (value, "\r\n", ' '));
}

void
sbx_reply_error (SbxRequest *request, guint status, const char *code, const char *message)
{
  g_autoptr (JsonNode) error = sbx_json ("{'code':%s,'message':%s}", code, message);

  sbx_reply_json (request, status, error);
}

void
sbx_reply_refusal (SbxRequest *request, guint status, const char *message)
{
  g_autofree char *code = g_strdup_printf ("%u", status);

  if (request->service != NULL && request->service->refuse != NULL)
    request->service->refuse (request, status, message);
  else
    sbx_reply_error (request, status, code, message);
}

void
sbx_list_collection (SbxRequest *request)
{
  g_autoptr (JsonNode) list = sbx_store_list (request->store, request->data);

  sbx_reply_json (request, SOUP_STATUS_OK, list);
}
