#include "net/cpt-exchange.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "net/cpt-web-proxy.h"

#define CHUNK_SIZE 65536

typedef struct
{
  SoupSession *session; /* the transport's */
  SoupMessage *message;
  GProxyAddress *proxy; /* (nullable): until its tunnel is open */
  gboolean offered_login;
  GInputStream *stream;
  guint8 *body; /* NULL, with some room, once memory ran out: the rest is only counted */
  gsize size;
  gsize room;
  gsize limit;
  gsize timed_size; /* of the body, when the timer was last set */
  gboolean once;
  CptExchangeFate fate;
  GCancellable *stop;
  gulong cancelled_id;
  guint timer;
} Exchange;

static void
exchange_free (gpointer data)
{
  Exchange *exchange = data;

  g_object_unref (exchange->message);
  g_clear_object (&exchange->proxy);
  g_object_unref (exchange->stop);
  g_free (exchange->body);
  g_free (exchange);
}

static gboolean
time_out_cb (gpointer data)
{
  Exchange *exchange = data;

  exchange->timer = 0;
  exchange->fate.timed_out = TRUE;
  g_cancellable_cancel (exchange->stop);
  return G_SOURCE_REMOVE;
}

static void
set_timer (GTask *task)
{
  Exchange *exchange = g_task_get_task_data (task);

  g_clear_handle_id (&exchange->timer, g_source_remove);
  exchange->timer = g_timeout_add (cpt_transport_get_timeout (g_task_get_source_object (task)) * 1000,
                                   time_out_cb, exchange);
  exchange->timed_size = exchange->size;
}

static GError *
explain (GTask *task, const GError *cause)
{
  const Exchange *exchange = g_task_get_task_data (task);
  const char *host = g_uri_get_host (soup_message_get_uri (exchange->message));
  GError *error = NULL;

  if (cause->domain == CPT_ERROR || g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    return g_error_copy (cause);
  if (exchange->proxy != NULL)
    cpt_web_proxy_fail (exchange->session, exchange->proxy, host, SOUP_STATUS_NONE, &error);
  else if (exchange->fate.timed_out)
    cpt_fail (&error, CPT_ERROR_UNREACHABLE, _ ("%s did not answer in time."), host);
  else if (g_error_matches (cause, G_TLS_ERROR, G_TLS_ERROR_BAD_CERTIFICATE))
    cpt_fail (
        &error, CPT_ERROR_UNTRUSTED,
        _ ("The certificate of %s is not trusted, has expired or is for another server. A private authority can be added in the profile."),
        host);
  else if (g_error_matches (cause, G_TLS_ERROR, G_TLS_ERROR_CERTIFICATE_REQUIRED))
    cpt_fail (&error, CPT_ERROR_UNTRUSTED, _ ("%s asks for a client certificate. Add one in the profile."),
              host);
  else if (cause->domain == G_TLS_ERROR && cause->code != G_TLS_ERROR_EOF &&
           soup_message_get_status (exchange->message) == SOUP_STATUS_NONE)
    cpt_fail (
        &error, CPT_ERROR_UNREACHABLE,
        _ ("%s broke off the secure connection. Check the address and the client certificate in the profile."),
        host);
  else if (exchange->fate.left)
    cpt_fail (&error, CPT_ERROR_UNREACHABLE, _ ("The connection to %s was lost before the whole reply came."),
              host);
  else
    cpt_fail (&error, CPT_ERROR_UNREACHABLE,
              _ ("%s cannot be reached. Check the network, any proxy, and the address in the profile."),
              host);
  /* GLib quotes a proxy's address that it has misread, with some or all of the password. */
  if (!cpt_error_is_cancelled (cause) && strchr (cause->message, '@') == NULL)
    cpt_error_set_detail (error, CPT_DETAIL_SERVICE_TEXT, cause->message);
  return error;
}

/* @task: (transfer full). @cause: (nullable) */
static void
conclude (GTask *task, const GError *cause)
{
  Exchange *exchange = g_task_get_task_data (task);

  g_clear_handle_id (&exchange->timer, g_source_remove);
  g_cancellable_disconnect (g_task_get_cancellable (task), exchange->cancelled_id);
  g_signal_handlers_disconnect_by_data (exchange->message, exchange);
  if (exchange->stream != NULL)
    {
      /* Closing would otherwise read the rest of a body that was given up. */
      if (cause != NULL)
        g_cancellable_cancel (exchange->stop);
      g_input_stream_close (exchange->stream, exchange->stop, NULL);
      g_clear_object (&exchange->stream);
    }

  if (cause != NULL)
    g_task_return_error (task, explain (task, cause));
  else
    {
      CptReply *reply = g_new0 (CptReply, 1);

      reply->status = soup_message_get_status (exchange->message);
      reply->headers = soup_message_headers_ref (soup_message_get_response_headers (exchange->message));
      reply->body = g_bytes_new_take (g_steal_pointer (&exchange->body), exchange->size);
      g_task_return_pointer (task, reply, (GDestroyNotify) cpt_reply_free);
    }
  g_object_unref (task);
}

static void
keep (Exchange *exchange, GBytes *chunk)
{
  gsize start = exchange->size;

  exchange->size += g_bytes_get_size (chunk);
  if (exchange->size > exchange->room)
    {
      exchange->room = MIN (2 * exchange->size, exchange->limit);

      guint8 *larger =
          start == 0 || exchange->body != NULL ? g_try_realloc (exchange->body, exchange->room) : NULL;
      if (larger == NULL)
        g_free (exchange->body);
      exchange->body = larger;
    }
  if (exchange->body != NULL)
    memcpy (exchange->body + start, g_bytes_get_data (chunk, NULL), g_bytes_get_size (chunk));
}

static void
read_cb (GObject *stream, GAsyncResult *result, gpointer task)
{
  Exchange *exchange = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) chunk = g_input_stream_read_bytes_finish (G_INPUT_STREAM (stream), result, &error);
  gsize size = chunk != NULL ? g_bytes_get_size (chunk) : 0;

  if (exchange->size + size > exchange->limit)
    cpt_reply_fail_too_large (exchange->limit, &error);
  else if (error == NULL && size == 0 && exchange->size > 0 && exchange->body == NULL)
    cpt_fail (&error, CPT_ERROR_TOO_LARGE, _ ("There is not enough memory for %u MiB of data."),
              (guint) (exchange->size >> 20));
  if (error != NULL || size == 0)
    {
      conclude (task, error);
      return;
    }

  keep (exchange, chunk);
  /* A long download gets more time as it advances; a trickle does not. */
  if (exchange->size - exchange->timed_size >= CHUNK_SIZE)
    set_timer (task);
  g_input_stream_read_bytes_async (exchange->stream, CHUNK_SIZE, G_PRIORITY_DEFAULT, exchange->stop, read_cb,
                                   task);
}

static void send_message (gpointer task);

/* The status is the proxy's answer to CONNECT: the request itself has not left. */
static void
answer_proxy (GTask *task)
{
  Exchange *exchange = g_task_get_task_data (task);
  guint status = soup_message_get_status (exchange->message);
  g_autoptr (GError) error = NULL;

  if (status == SOUP_STATUS_PROXY_UNAUTHORIZED &&
      cpt_web_proxy_has_login (exchange->session, exchange->proxy))
    {
      if (!exchange->offered_login)
        {
          exchange->offered_login = TRUE;
          g_clear_object (&exchange->stream);
          /* The session still holds the message. */
          g_idle_add_once (send_message, task);
          return;
        }
      cpt_web_proxy_refuse_login (exchange->session, exchange->proxy);
    }
  cpt_web_proxy_fail (exchange->session, exchange->proxy,
                      g_uri_get_host (soup_message_get_uri (exchange->message)), status, &error);
  conclude (task, error);
}

static void
sent_cb (GObject *session, GAsyncResult *result, gpointer task)
{
  Exchange *exchange = g_task_get_task_data (task);
  SoupMessageHeaders *headers = soup_message_get_response_headers (exchange->message);
  g_autoptr (GError) error = NULL;

  exchange->stream = soup_session_send_finish (SOUP_SESSION (session), result, &error);
  if (exchange->proxy != NULL && soup_message_get_status (exchange->message) != SOUP_STATUS_NONE)
    {
      answer_proxy (task);
      return;
    }
  /* Only a proxy says so, such as one that opens TLS, and it has passed nothing on. */
  if (error == NULL && soup_message_get_status (exchange->message) == SOUP_STATUS_PROXY_UNAUTHORIZED)
    {
      exchange->fate.left = FALSE;
      cpt_fail (&error, CPT_ERROR_UNREACHABLE, _ ("A proxy on the way to %s asks for a login."),
                g_uri_get_host (soup_message_get_uri (exchange->message)));
    }
  exchange->limit = cpt_reply_narrow_limit (headers, exchange->limit);
  if (error == NULL && soup_message_headers_get_content_length (headers) > (goffset) exchange->limit)
    cpt_reply_fail_too_large (exchange->limit, &error);

  if (error != NULL)
    conclude (task, error);
  else
    g_input_stream_read_bytes_async (exchange->stream, CHUNK_SIZE, G_PRIORITY_DEFAULT, exchange->stop,
                                     read_cb, task);
}

static void
send_message (gpointer task)
{
  Exchange *exchange = g_task_get_task_data (task);

  soup_session_send_async (exchange->session, exchange->message, G_PRIORITY_DEFAULT, exchange->stop, sent_cb,
                           task);
}

static void
network_event_cb (Exchange *exchange, GSocketClientEvent event, GIOStream *connection)
{
  if (event == G_SOCKET_CLIENT_CONNECTING)
    {
      g_autoptr (GSocketAddress) address =
          g_socket_connection_get_remote_address (G_SOCKET_CONNECTION (connection), NULL);

      g_clear_object (&exchange->proxy);
      if (G_IS_PROXY_ADDRESS (address))
        exchange->proxy = G_PROXY_ADDRESS (g_steal_pointer (&address));
    }
  else if (event == G_SOCKET_CLIENT_TLS_HANDSHAKING)
    g_clear_object (&exchange->proxy);
}

static void
starting_cb (Exchange *exchange)
{
  /* The request may have found a tunnel that was already open. What is answered now is not the proxy's. */
  g_clear_object (&exchange->proxy);
  if (exchange->once && exchange->fate.left)
    g_cancellable_cancel (exchange->stop);
  exchange->fate.left = TRUE;
}

/* libsoup answers a 421 by sending the request again, even a POST. */
static void
got_headers_cb (Exchange *exchange)
{
  if (exchange->once && soup_message_get_status (exchange->message) == SOUP_STATUS_MISDIRECTED_REQUEST)
    g_cancellable_cancel (exchange->stop);
}

static void
cancelled_cb (GCancellable *cancellable, gpointer stop)
{
  g_cancellable_cancel (stop);
}

void
cpt_exchange_async (CptTransport *transport, SoupMessage *message, gsize limit, gboolean once,
                    GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (transport, cancellable, callback, user_data);
  Exchange *exchange = g_new (Exchange, 1);

  *exchange = (Exchange){ .session = cpt_transport_get_session (transport, message),
                          .message = g_object_ref (message),
                          .limit = limit,
                          .once = once,
                          .stop = g_cancellable_new () };
  g_task_set_source_tag (task, cpt_exchange_async);
  g_task_set_task_data (task, exchange, exchange_free);
  if (g_task_return_error_if_cancelled (task))
    {
      g_object_unref (task);
      return;
    }

  if (cancellable != NULL)
    exchange->cancelled_id =
        g_cancellable_connect (cancellable, G_CALLBACK (cancelled_cb), exchange->stop, NULL);
  if (limit > CPT_MAX_REPLY_SIZE)
    {
      soup_message_disable_feature (message, SOUP_TYPE_CONTENT_DECODER);
      soup_message_headers_replace (soup_message_get_request_headers (message), "Accept-Encoding", "gzip");
    }
  if (once)
    soup_message_add_flags (message, SOUP_MESSAGE_NEW_CONNECTION);
  g_signal_connect_swapped (message, "starting", G_CALLBACK (starting_cb), exchange);
  g_signal_connect_swapped (message, "got-headers", G_CALLBACK (got_headers_cb), exchange);
  g_signal_connect_swapped (message, "network-event", G_CALLBACK (network_event_cb), exchange);
  set_timer (task);
  send_message (task);
}

CptReply *
cpt_exchange_finish (GAsyncResult *result, CptExchangeFate *fate, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_exchange_async), NULL);
  if (fate != NULL)
    *fate = ((const Exchange *) g_task_get_task_data (G_TASK (result)))->fate;
  return g_task_propagate_pointer (G_TASK (result), error);
}
