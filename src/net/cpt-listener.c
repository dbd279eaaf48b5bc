#include "net/cpt-listener.h"

#include <glib/gi18n.h>
#include <libsoup/soup.h>
#include <string.h>
#include <sys/random.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"

#define REMEMBERED_EVENTS 4096

struct _CptListener
{
  GObject parent_instance;
  CptProfile *profile;
  SoupServer *server;
  char *base_url;
  char *secret;
  GQueue seen;
};

static guint received_signal;

G_DEFINE_FINAL_TYPE (CptListener, cpt_listener, G_TYPE_OBJECT)

/* Digests are compared, so that the time taken says nothing of the secret. */
static gboolean
is_secret (CptListener *self, const char *given)
{
  g_autofree char *expected = g_compute_checksum_for_string (G_CHECKSUM_SHA256, self->secret, -1);
  g_autofree char *actual = g_compute_checksum_for_string (G_CHECKSUM_SHA256, given, -1);

  return g_str_equal (expected, actual);
}

/* A hub may add a path of its own after the address. Returns: CPT_N_SERVICES for a wrong path. */
static CptServiceId
find_service (CptListener *self, SoupServerMessage *message)
{
  g_auto (GStrv) parts = g_strsplit (g_uri_get_path (soup_server_message_get_uri (message)), "/", 4);
  g_autofree char *given = g_strv_length (parts) >= 3 ? g_uri_unescape_string (parts[1], NULL) : NULL;

  return given != NULL && is_secret (self, given) ? cpt_profile_find_service (self->profile, parts[2])
                                                  : CPT_N_SERVICES;
}

static void
got_chunk_cb (SoupServerMessage *message, GBytes *chunk, gpointer user_data)
{
  SoupMessageBody *body = soup_server_message_get_request_body (message);

  if ((gsize) body->length <= CPT_MAX_CALLBACK_SIZE)
    return;
  soup_server_message_set_status (message, SOUP_STATUS_REQUEST_ENTITY_TOO_LARGE, NULL);
  soup_message_body_truncate (body);
}

static void
headers_cb (SoupServer *server, SoupServerMessage *message, const char *path, GHashTable *query,
            gpointer user_data)
{
  /* libsoup 3.2 leaks the socket of a kept-alive connection that the caller closes. */
  soup_message_headers_replace (soup_server_message_get_response_headers (message), "Connection", "close");
  if (find_service (user_data, message) == CPT_N_SERVICES)
    {
      soup_server_message_set_status (message, SOUP_STATUS_NOT_FOUND, NULL);
      soup_message_body_set_accumulate (soup_server_message_get_request_body (message), FALSE);
    }
  else
    g_signal_connect (message, "got-chunk", G_CALLBACK (got_chunk_cb), NULL);
}

static void
put_query_field (gpointer name, gpointer value, gpointer object)
{
  g_autofree char *valid_name = g_utf8_make_valid (name, -1);
  g_autofree char *valid_value = g_utf8_make_valid (value, -1);

  json_object_set_member (json_node_get_object (object), valid_name, cpt_json_new_string (valid_value));
}

static JsonNode *
read_event (SoupMessageBody *body, GHashTable *query)
{
  if (body->length > 0 || query == NULL)
    return cpt_json_parse (body->length > 0 ? body->data : "", body->length, NULL);

  JsonNode *event = cpt_json_new_object ();
  g_hash_table_foreach (query, put_query_field, event);
  return event;
}

/* Some hubs give one id to different events, so the content counts too. */
static gboolean
is_repeat (CptListener *self, const char *id, JsonNode *event)
{
  g_autoptr (GString) text = g_string_new (id);

  cpt_json_append (text, event);

  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, text->len);
  if (g_queue_find_custom (&self->seen, digest, (GCompareFunc) strcmp) != NULL)
    return TRUE;
  g_queue_push_head (&self->seen, g_steal_pointer (&digest));
  if (self->seen.length > REMEMBERED_EVENTS)
    g_free (g_queue_pop_tail (&self->seen));
  return FALSE;
}

static void
request_cb (SoupServer *server, SoupServerMessage *message, const char *path, GHashTable *query,
            gpointer user_data)
{
  CptListener *self = user_data;
  CptServiceId service = find_service (self, message);
  g_autoptr (JsonNode) event = read_event (soup_server_message_get_request_body (message), query);
  const char *id =
      soup_message_headers_get_one (soup_server_message_get_request_headers (message), "Webhook-Id");

  if (event == NULL || service == CPT_N_SERVICES)
    {
      soup_server_message_set_status (message, SOUP_STATUS_BAD_REQUEST, NULL);
      return;
    }

  const CptServiceInfo *info = cpt_profile_get_service (self->profile, service);
  soup_server_message_set_status (message,
                                  info->callback_status != 0 ? info->callback_status : SOUP_STATUS_OK, NULL);
  if (id == NULL || !g_utf8_validate (id, -1, NULL))
    id = cpt_json_get_string (event, "eventId");
  if (!is_repeat (self, id, event))
    g_signal_emit (self, received_signal, g_quark_from_static_string (info->name), id, event);
}

static char *
make_secret (void)
{
  guchar bytes[32];

  if (getentropy (bytes, sizeof bytes) != 0)
    g_error ("The system gives no random bytes");
  return g_compute_checksum_for_data (G_CHECKSUM_SHA256, bytes, sizeof bytes);
}

static gboolean
listen_as_told (CptListener *self, CptProfile *profile, GError **error)
{
  const char *host = cpt_record_has (profile, "listener-address")
                         ? cpt_record_get_text (profile, "listener-address")
                         : "127.0.0.1";
  const char *port_text = cpt_record_get_text (profile, "listener-port");
  guint64 port = 0;
  g_autoptr (GError) failure = NULL;

  if (port_text != NULL && !g_ascii_string_to_unsigned (port_text, 10, 0, G_MAXUINT16, &port, NULL))
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("The profile key %s cannot be “%s”."), "listener/port",
                     port_text);

  g_autoptr (GSocketAddress) address = g_inet_socket_address_new_from_string (host, port);
  if (address == NULL)
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("The profile key %s cannot be “%s”."),
                     "listener/address", host);
  if (!soup_server_listen (self->server, address, 0, &failure))
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("Comptoir cannot listen for callbacks: %s"),
                     failure->message);

  g_autoslist (GUri) bound = soup_server_get_uris (self->server);
  self->base_url = cpt_record_has (profile, "listener-public-url")
                       ? g_strdup (cpt_record_get_text (profile, "listener-public-url"))
                       : g_uri_to_string (bound->data);
  return TRUE;
}

CptListener *
cpt_listener_new (CptProfile *profile, const char *secret, GError **error)
{
  g_autoptr (CptListener) self = g_object_new (CPT_TYPE_LISTENER, NULL);

  self->profile = g_object_ref (profile);
  self->secret = secret != NULL ? g_strdup (secret) : make_secret ();
  self->server = soup_server_new ("raw-paths", TRUE, NULL);
  soup_server_add_early_handler (self->server, NULL, headers_cb, self, NULL);
  soup_server_add_handler (self->server, NULL, request_cb, self, NULL);
  return listen_as_told (self, profile, error) ? g_steal_pointer (&self) : NULL;
}

char *
cpt_listener_dup_url (CptListener *self, CptServiceId service)
{
  g_autofree char *secret = g_uri_escape_string (self->secret, NULL, FALSE);

  return g_strconcat (self->base_url, g_str_has_suffix (self->base_url, "/") ? "" : "/", secret, "/",
                      cpt_profile_get_service (self->profile, service)->name, NULL);
}

static void
cpt_listener_finalize (GObject *object)
{
  CptListener *self = CPT_LISTENER (object);

  soup_server_disconnect (self->server);
  g_object_unref (self->server);
  g_object_unref (self->profile);
  g_queue_clear_full (&self->seen, g_free);
  g_free (self->base_url);
  g_free (self->secret);
  G_OBJECT_CLASS (cpt_listener_parent_class)->finalize (object);
}

static void
cpt_listener_class_init (CptListenerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_listener_finalize;
  received_signal =
      g_signal_new ("received", CPT_TYPE_LISTENER, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 2, G_TYPE_STRING, JSON_TYPE_NODE | G_SIGNAL_TYPE_STATIC_SCOPE);
}

static void
cpt_listener_init (CptListener *self)
{
}
