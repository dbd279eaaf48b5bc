/* The limits that no verb meets: on a callback's body, and on a picture. Both hold under a memory cap. */

#include <sys/resource.h>

#include "core/cpt-wait.h"
#include "desk/cpt-desk.h"
#include "net/cpt-client.h"
#include "services/cpt-services.h"
#include "support/cpt-test.h"

#define MIB (1 << 20)
#define MEMORY_CAP (300 * MIB)
#define PAST_THE_CAP (400 * MIB)

/* Returns: (transfer full): the pieces of a JSON object of that size, which share their memory. */
static GPtrArray *
make_body (gsize size)
{
  g_autoptr (GBytes) spaces = g_bytes_new_take (g_strnfill (MIB, ' '), MIB);
  GPtrArray *pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  g_ptr_array_add (pieces, g_bytes_new_static ("{}", 2));
  for (gsize made = 2; made < size; made += MIB)
    g_ptr_array_add (pieces, g_bytes_new_from_bytes (spaces, 0, MIN (MIB, size - made)));
  return pieces;
}

static guint
post (const char *url, gsize size)
{
  g_autoptr (SoupSession) session = soup_session_new_with_options ("proxy-resolver", NULL, NULL);
  g_autoptr (SoupMessage) message = soup_message_new ("POST", url);
  g_autoptr (GPtrArray) pieces = make_body (size);
  g_autoptr (GInputStream) body = g_memory_input_stream_new ();
  g_auto (CptWait) wait = { 0 };

  for (guint i = 0; i < pieces->len; i++)
    g_memory_input_stream_add_bytes (G_MEMORY_INPUT_STREAM (body), pieces->pdata[i]);
  soup_message_set_request_body (message, "application/json", body, (gssize) size);
  soup_session_send_and_read_async (session, message, G_PRIORITY_DEFAULT, NULL, cpt_wait_cb, &wait);
  cpt_wait (&wait);
  return soup_message_get_status (message);
}

static void
count_cb (guint *n_events)
{
  ++*n_events;
}

static void
test_callback (void)
{
  g_autoptr (CptProfile) profile = g_object_new (CPT_TYPE_SERVICES_PROFILE, NULL);
  g_autoptr (CptListener) listener = cpt_listener_new (profile, NULL, NULL);
  g_autofree char *url = cpt_listener_dup_url (listener, CPT_SERVICE_USERS);
  guint n_events = 0;

  g_signal_connect_swapped (listener, "received", G_CALLBACK (count_cb), &n_events);
  g_assert_cmpuint (post (url, MIB + 1), ==, SOUP_STATUS_REQUEST_ENTITY_TOO_LARGE);
  g_assert_cmpuint (post (url, PAST_THE_CAP), ==, SOUP_STATUS_REQUEST_ENTITY_TOO_LARGE);
  g_assert_cmpuint (n_events, ==, 0);
  g_assert_cmpuint (post (url, MIB), ==, SOUP_STATUS_OK);
  g_assert_cmpuint (n_events, ==, 1);
}

/* The path is the size. It is sent in chunks, so that only counting can tell. */
static void
serve_cb (SoupServer *server, SoupServerMessage *message, const char *path, GHashTable *query,
          gpointer user_data)
{
  g_autoptr (GPtrArray) pieces = make_body (g_ascii_strtoull (path + 1, NULL, 10));

  soup_server_message_set_status (message, SOUP_STATUS_OK, NULL);
  soup_message_headers_set_encoding (soup_server_message_get_response_headers (message),
                                     SOUP_ENCODING_CHUNKED);
  for (guint i = 0; i < pieces->len; i++)
    soup_message_body_append_bytes (soup_server_message_get_response_body (message), pieces->pdata[i]);
  soup_message_body_complete (soup_server_message_get_response_body (message));
}

static GBytes *
fetch (const char *base, guint size, GError **error)
{
  g_autoptr (CptProfile) profile =
      g_object_new (CPT_TYPE_SERVICES_PROFILE, "id", "test", "cardholders-url", base, NULL);
  g_autoptr (CptDesk) desk = cpt_desk_new (profile);
  gpointer client = cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS);
  g_autofree char *url = g_strdup_printf ("%s%u", base, size);
  g_auto (CptWait) wait = { 0 };

  cpt_client_fetch_image_async (client, url, NULL, cpt_wait_cb, &wait);
  return cpt_client_fetch_image_finish (client, cpt_wait (&wait), error);
}

static void
test_picture (void)
{
  g_autoptr (SoupServer) server = soup_server_new (NULL, NULL);
  g_autoptr (GError) error = NULL;

  soup_server_add_handler (server, NULL, serve_cb, NULL, NULL);
  g_assert_true (soup_server_listen_local (server, 0, SOUP_SERVER_LISTEN_IPV4_ONLY, NULL));

  g_autoslist (GUri) uris = soup_server_get_uris (server);
  g_autofree char *base = g_uri_to_string (uris->data);
  g_autoptr (GBytes) largest = fetch (base, 8 * MIB, NULL);

  g_assert_cmpuint (g_bytes_get_size (largest), ==, 8 * MIB);
  g_assert_null (fetch (base, 8 * MIB + 1, &error));
  g_assert_nonnull (strstr (error->message, "limit of 8 MiB"));
  g_clear_error (&error);
  g_assert_null (fetch (base, PAST_THE_CAP, &error));
  g_assert_nonnull (strstr (error->message, "limit of 8 MiB"));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  /* AddressSanitizer reserves more memory than any cap would allow. */
#ifndef __SANITIZE_ADDRESS__
  g_assert_cmpint (setrlimit (RLIMIT_DATA, &(struct rlimit){ MEMORY_CAP, MEMORY_CAP }), ==, 0);
#endif
  g_test_add_func ("/limits/callback", test_callback);
  g_test_add_func ("/limits/picture", test_picture);
  return g_test_run ();
}
