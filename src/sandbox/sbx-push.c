/* The calls that the sandbox makes. */

#include "sandbox/sbx-service.h"

#define PUSH_TIMEOUT_SECONDS 10

gboolean
sbx_is_loopback_url (const char *url)
{
  g_autoptr (GUri) uri = url != NULL ? g_uri_parse (url, SOUP_HTTP_URI_FLAGS, NULL) : NULL;
  g_autoptr (GInetAddress) address = NULL;

  if (uri == NULL || g_strcmp0 (g_uri_get_scheme (uri), "http") != 0 || g_uri_get_host (uri) == NULL)
    return FALSE;
  address = g_inet_address_new_from_string (g_uri_get_host (uri));
  return address != NULL ? g_inet_address_get_is_loopback (address)
                         : g_str_equal (g_uri_get_host (uri), "localhost");
}

void
sbx_push (SbxSandbox *sandbox, const char *url, JsonNode *body, const char *id)
{
  g_autoptr (SoupMessage) message = sbx_is_loopback_url (url) ? soup_message_new ("POST", url) : NULL;
  g_autofree char *text = cpt_json_print (body);
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  if (message == NULL)
    return;
  if (sandbox->pusher == NULL)
    sandbox->pusher = soup_session_new_with_options ("proxy-resolver", NULL, "timeout", PUSH_TIMEOUT_SECONDS,
                                                     "max-conns-per-host", 1, NULL);
  soup_message_add_flags (message, SOUP_MESSAGE_NO_REDIRECT);
  soup_message_set_request_body_from_bytes (message, "application/json", bytes);
  if (id != NULL)
    soup_message_headers_replace (soup_message_get_request_headers (message), "Webhook-Id", id);
  soup_session_send_and_read_async (sandbox->pusher, message, G_PRIORITY_DEFAULT, NULL, NULL, NULL);
}
