#include "db/cpt-server-listener.h"

#include "db/cpt-server-private.h"

#define RETRY_MS 500
#define ECHO_MS 300
#define QUIET_SECONDS 5

struct _CptServerListener
{
  CptServer *server;
  const CptServerListenerFuncs *funcs;
  gpointer owner;
  GMainContext *context;
  GCancellable *stop;
};

typedef struct
{
  CptServerListener *listener;
  GError *error;  /* (nullable) */
  GStrv payloads; /* (nullable): NULL for a change of the link */
} Message;

static void
listener_clear (gpointer data)
{
  CptServerListener *self = data;

  g_object_unref (self->server);
  g_main_context_unref (self->context);
  g_object_unref (self->stop);
}

static void
message_free (gpointer data)
{
  Message *message = data;

  g_atomic_rc_box_release_full (message->listener, listener_clear);
  g_clear_error (&message->error);
  g_strfreev (message->payloads);
  g_free (message);
}

static gboolean
deliver_cb (gpointer data)
{
  const Message *message = data;
  const CptServerListener *self = message->listener;

  if (g_cancellable_is_cancelled (self->stop))
    return G_SOURCE_REMOVE;
  if (message->payloads != NULL)
    self->funcs->notified (self->owner, (const char *const *) message->payloads);
  else
    self->funcs->link_changed (self->owner, message->error);
  return G_SOURCE_REMOVE;
}

/* @error, @payloads: (transfer full) (nullable) */
static void
post (CptServerListener *self, GError *error, GStrv payloads)
{
  const Message message = { g_atomic_rc_box_acquire (self), error, payloads };
  g_autoptr (GSource) source = g_idle_source_new ();

  g_source_set_priority (source, G_PRIORITY_DEFAULT);
  g_source_set_callback (source, deliver_cb, g_memdup2 (&message, sizeof message), message_free);
  if (!g_cancellable_is_cancelled (self->stop))
    g_source_attach (source, self->context);
}

static void
pause_for (CptServerListener *self, int milliseconds)
{
  GPollFD stop;

  if (!g_cancellable_make_pollfd (self->stop, &stop))
    return;
  g_poll (&stop, 1, milliseconds);
  g_cancellable_release_fd (self->stop);
}

static gboolean
ask (CptServerListener *self, PGconn *connection, const char *sql)
{
  gboolean is_well = PQsendQuery (connection, sql);

  while (is_well && cpt_postgres_await_result (connection, QUIET_SECONDS, self->stop))
    {
      g_autoptr (PGresult) result = PQgetResult (connection);

      if (result == NULL)
        return TRUE;
      is_well = PQresultStatus (result) != PGRES_FATAL_ERROR;
    }
  return FALSE;
}

/* Returns: (transfer full): a set of what was notified since the last call. */
static GHashTable *
take_payloads (PGconn *connection)
{
  GHashTable *payloads = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (PGnotify *notification; (notification = PQnotifies (connection)) != NULL; PQfreemem (notification))
    g_hash_table_add (payloads, g_strdup (notification->extra));
  return payloads;
}

/* Returns: (transfer full): what is in either set, once. */
static GStrv
join_payloads (GHashTable *fresh, GHashTable *earlier)
{
  g_autoptr (GStrvBuilder) all = g_strv_builder_new ();
  GHashTableIter iter;
  gpointer payload;

  for (g_hash_table_iter_init (&iter, fresh); g_hash_table_iter_next (&iter, &payload, NULL);)
    g_strv_builder_add (all, payload);
  for (g_hash_table_iter_init (&iter, earlier); g_hash_table_iter_next (&iter, &payload, NULL);)
    if (!g_hash_table_contains (fresh, payload))
      g_strv_builder_add (all, payload);
  return g_strv_builder_end (all);
}

/* It pauses after each batch, so a busy team costs the main loop a few calls a second. */
static void
listen_until_lost (CptServerListener *self, PGconn *connection)
{
  g_autoptr (GHashTable) earlier = g_hash_table_new (g_str_hash, g_str_equal);

  while (!g_cancellable_is_cancelled (self->stop) && PQconsumeInput (connection))
    {
      g_autoptr (GHashTable) fresh = take_payloads (connection);

      if (g_hash_table_size (fresh) + g_hash_table_size (earlier) > 0)
        {
          post (self, NULL, join_payloads (fresh, earlier));
          g_hash_table_unref (earlier);
          earlier = g_steal_pointer (&fresh);
          if (g_hash_table_size (earlier) > 0)
            pause_for (self, ECHO_MS);
        }
      else if (!cpt_postgres_wait (connection, G_IO_IN,
                                   g_get_monotonic_time () + QUIET_SECONDS * G_TIME_SPAN_SECOND, self->stop))
        {
          if (!ask (self, connection, "SELECT"))
            return;
          post (self, NULL, g_new0 (char *, 1));
        }
    }
}

static gpointer
listen_in_thread (gpointer data)
{
  CptServerListener *self = data;

  while (!g_cancellable_is_cancelled (self->stop))
    {
      GError *error = NULL;
      g_autoptr (PGconn) connection = cpt_server_connect (self->server, TRUE, self->stop, &error);

      if (connection != NULL && ask (self, connection, "LISTEN comptoir"))
        {
          post (self, NULL, NULL);
          listen_until_lost (self, connection);
        }
      if (error == NULL)
        cpt_postgres_fail_lost (FALSE, &error);
      post (self, error, NULL);
      pause_for (self, RETRY_MS);
    }
  g_atomic_rc_box_release_full (self, listener_clear);
  return NULL;
}

CptServerListener *
cpt_server_listener_start (CptServer *server, const CptServerListenerFuncs *funcs, gpointer owner)
{
  CptServerListener *self = g_atomic_rc_box_new (CptServerListener);

  *self = (CptServerListener){ g_object_ref (server), funcs, owner, g_main_context_ref_thread_default (),
                               g_cancellable_new () };
  g_thread_unref (g_thread_new ("team-listener", listen_in_thread, g_atomic_rc_box_acquire (self)));
  return self;
}

void
cpt_server_listener_stop (CptServerListener *self)
{
  g_cancellable_cancel (self->stop);
  g_atomic_rc_box_release_full (self, listener_clear);
}
