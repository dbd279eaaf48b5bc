/* Carries each exchange from the socket to its service and back, through the latency and the faults. */

#include "sandbox/sbx-server.h"

#include <netinet/in.h>
#include <netinet/tcp.h>

#include "sandbox/sbx-faults.h"
#include "sandbox/sbx-router.h"

#define LOG_SIZE 20000
#define TICK_MS 250

typedef struct
{
  SbxRequest request;
  SbxServer *server;
  SoupServerMessage *message;
  GSocket *socket;
  SbxFault fault;
  guint timer;
  gboolean acted;
  gboolean gone;
} Exchange;

static void
exchange_free (Exchange *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  for (guint i = 0; i < SBX_MAX_PARAMS; i++)
    g_free (self->request.params[i]);
  g_hash_table_unref (self->request.query);
  g_bytes_unref (self->request.body);
  g_clear_pointer (&self->request.json, json_node_unref);
  g_clear_pointer (&self->request.reply, g_bytes_unref);
  g_signal_handlers_disconnect_by_data (self->message, self);
  g_object_unref (self->message);
  g_object_unref (self->socket);
  g_free (self);
}

static void
on_finished (SoupServerMessage *message, Exchange *self)
{
  self->gone = TRUE;
}

static GHashTable *
read_query (GUri *uri)
{
  const char *text = g_uri_get_query (uri);
  GHashTable *query = soup_form_decode (text != NULL ? text : "");
  GHashTableIter iter;
  gpointer name, value;

  g_hash_table_iter_init (&iter, query);
  while (g_hash_table_iter_next (&iter, &name, &value))
    if (!g_utf8_validate (name, -1, NULL) || !g_utf8_validate (value, -1, NULL))
      g_hash_table_iter_remove (&iter);
  return query;
}

static Exchange *
exchange_new (SbxServer *server, SoupServerMessage *message)
{
  Exchange *self = g_new0 (Exchange, 1);
  GUri *uri = soup_server_message_get_uri (message);
  GBytes *body = soup_message_body_flatten (soup_server_message_get_request_body (message));

  self->server = server;
  self->message = g_object_ref (message);
  self->socket = g_object_ref (soup_server_message_get_socket (message));
  self->request = (SbxRequest){
    .sandbox = server->sandbox,
    .store = server->sandbox->store,
    .service = sbx_router_find_service (g_uri_get_path (uri)),
    .method = soup_server_message_get_method (message),
    .path = g_uri_get_path (uri),
    .query = read_query (uri),
    .headers = soup_server_message_get_request_headers (message),
    .body = body,
    .json = g_bytes_get_size (body) > 0 ? cpt_json_parse_bytes (body, NULL) : NULL,
    .status = SOUP_STATUS_INTERNAL_SERVER_ERROR,
    .reply_headers = soup_server_message_get_response_headers (message),
  };
  g_socket_set_option (self->socket, IPPROTO_TCP, TCP_NODELAY, TRUE, NULL);
  g_signal_connect (message, "finished", G_CALLBACK (on_finished), self);
  return self;
}

static void
log_parameter (gpointer name, gpointer value, gpointer object)
{
  json_object_set_member (json_node_get_object (object), name, cpt_json_new_string (value));
}

static void
log_header (const char *name, const char *value, gpointer object)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);
  g_autofree char *valid_name = g_utf8_make_valid (lower, -1);
  g_autofree char *valid_value = g_utf8_make_valid (value, -1);

  log_parameter (valid_name, valid_value, object);
}

static void
log_request (SbxServer *self, SbxRequest *request)
{
  gsize size;
  const char *data = g_bytes_get_data (request->body, &size);
  JsonNode *entry = sbx_json ("{'method':%S,'path':%s,'query':{},'headers':{},'body':%S}",
                              g_utf8_make_valid (request->method, -1), request->path,
                              g_utf8_make_valid (size > 0 ? data : "", size));

  g_hash_table_foreach (request->query, log_parameter, cpt_json_get (entry, "query"));
  soup_message_headers_foreach (request->headers, log_header, cpt_json_get (entry, "headers"));
  if (cpt_json_get_length (self->log) == LOG_SIZE)
    json_array_remove_element (json_node_get_array (self->log), 0);
  cpt_json_add (self->log, entry);
}

static void
act (Exchange *self)
{
  self->acted = TRUE;
  if (sbx_fault_intercept (&self->fault, &self->request))
    return;
  sbx_router_serve (&self->request);
  sbx_fault_spoil (&self->fault, &self->request);
}

/* libsoup always sends whole replies, so this one is written by hand. */
static void
send_half (Exchange *self)
{
  const char *type = soup_message_headers_get_one (self->request.reply_headers, "Content-Type");
  gsize size = 0;
  const char *data = self->request.reply != NULL ? g_bytes_get_data (self->request.reply, &size) : "";
  g_autoptr (GString) out = g_string_new (NULL);

  g_string_printf (out, "HTTP/1.1 %u %s\r\nContent-Type: %s\r\nContent-Length: %" G_GSIZE_FORMAT "\r\n\r\n",
                   self->request.status, soup_status_get_phrase (self->request.status),
                   type != NULL ? type : "application/json", MAX (size, 1));
  g_string_append_len (out, data, size / 2);
  g_socket_send_with_blocking (self->socket, out->str, out->len, FALSE, NULL, NULL);
}

static void
deliver (Exchange *self)
{
  SbxFaultKind kind = self->fault.kind;

  if (kind == SBX_FAULT_CUT)
    send_half (self);
  if (kind == SBX_FAULT_CUT || kind == SBX_FAULT_DROP_BEFORE || kind == SBX_FAULT_DROP_AFTER)
    g_socket_shutdown (self->socket, TRUE, TRUE, NULL);
  /* libsoup 3.2 never frees a kept-alive connection that the client closes, and descriptors run out. */
  if (!cpt_json_get_boolean (self->request.sandbox->settings, "keep-alive", FALSE))
    sbx_reply_header (&self->request, "Connection", "close");
  soup_server_message_set_status (self->message, self->request.status, NULL);
  if (self->request.reply != NULL)
    soup_message_body_append_bytes (soup_server_message_get_response_body (self->message),
                                    self->request.reply);
}

/* A request that stalled on its way is still acted on, even if its sender has given up. */
static void
resume (gpointer data)
{
  Exchange *self = data;

  self->timer = 0;
  self->server->held = g_list_remove (self->server->held, self);
  if (!self->acted)
    act (self);
  if (!self->gone)
    {
      deliver (self);
      soup_server_message_unpause (self->message);
    }
  exchange_free (self);
}

static void
on_request (SoupServer *soup, SoupServerMessage *message, const char *path, GHashTable *query, gpointer data)
{
  SbxServer *self = data;
  Exchange *exchange = exchange_new (self, message);
  gint64 delay = 0;

  if (sbx_path_after (exchange->request.path, SBX_CONTROL) != NULL)
    sbx_server_control (self, &exchange->request);
  else
    {
      log_request (self, &exchange->request);
      exchange->fault = sbx_faults_take (self->faults, &exchange->request);
      delay = CLAMP (cpt_json_get_int (self->sandbox->settings, "latency", 0), 0, G_MAXINT);
      if (exchange->fault.kind == SBX_FAULT_STALL_BEFORE || exchange->fault.kind == SBX_FAULT_STALL_AFTER)
        delay += exchange->fault.seconds * 1000 + 1;
      if (exchange->fault.kind != SBX_FAULT_STALL_BEFORE)
        act (exchange);
    }
  if (delay == 0)
    {
      deliver (exchange);
      exchange_free (exchange);
      return;
    }
  soup_server_message_pause (message);
  exchange->timer = g_timeout_add_once (delay, resume, exchange);
  self->held = g_list_append (self->held, exchange);
}

void
sbx_server_release (SbxServer *self)
{
  g_autoptr (GList) held = g_steal_pointer (&self->held);

  for (GList *link = held; link != NULL; link = link->next)
    {
      g_source_remove (((Exchange *) link->data)->timer);
      resume (link->data);
    }
}

static gboolean
on_tick (gpointer sandbox)
{
  sbx_router_tick (sandbox);
  return G_SOURCE_CONTINUE;
}

/* Without anyone to call back, time only needs to pass when a request looks. */
void
sbx_server_apply_settings (SbxServer *self)
{
  g_clear_handle_id (&self->ticker, g_source_remove);
  if (cpt_json_get (self->sandbox->settings, "callback-url") != NULL)
    self->ticker = g_timeout_add (TICK_MS, on_tick, self->sandbox);
}

SbxServer *
sbx_server_new (SbxSandbox *sandbox, guint port, JsonNode *faults, GError **error)
{
  g_autoptr (SbxServer) self = g_new0 (SbxServer, 1);
  g_autoslist (GUri) uris = NULL;

  self->sandbox = sandbox;
  self->faults = json_node_ref (faults);
  self->log = cpt_json_new_array ();
  self->soup = soup_server_new ("raw-paths", TRUE, NULL);
  soup_server_add_handler (self->soup, NULL, on_request, self, NULL);
  if (!soup_server_listen_local (self->soup, port, SOUP_SERVER_LISTEN_IPV4_ONLY, error))
    return NULL;
  uris = soup_server_get_uris (self->soup);
  sandbox->url = g_strdup_printf ("http://127.0.0.1:%d", g_uri_get_port (uris->data));
  sbx_server_apply_settings (self);
  return g_steal_pointer (&self);
}

void
sbx_server_free (SbxServer *self)
{
  g_clear_handle_id (&self->ticker, g_source_remove);
  g_list_free_full (self->held, (GDestroyNotify) exchange_free);
  g_object_unref (self->soup);
  json_node_unref (self->faults);
  json_node_unref (self->log);
  g_free (self);
}
