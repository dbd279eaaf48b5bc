#include <glib/gi18n.h>
#include <openssl/crypto.h>
#include <string.h>

#include "core/cpt-error.h"
#include "db/cpt-server-private.h"

#define PAUSE_AFTER_FAILURE (G_TIME_SPAN_SECOND / 4)

struct _CptServer
{
  GObject parent_instance;
  CptServerOptions options;
  GStringChunk *texts;

  GMutex first_try; /* held while a login that has yet to be accepted is tried */
  GMutex mutex;     /* for all that follows */
  char *login;
  char *password;
  guint serial;
  gboolean was_accepted;
  GError *failure; /* (nullable): of the latest attempt */
  gint64 failed_at;
};

G_DEFINE_FINAL_TYPE (CptServer, cpt_server, G_TYPE_OBJECT)

/* @secret: (nullable) */
static void
wipe (char *secret)
{
  if (secret != NULL)
    explicit_bzero (secret, strlen (secret));
  g_free (secret);
}

CptServer *
cpt_server_new (const CptServerOptions *options)
{
  CptServer *self = g_object_new (CPT_TYPE_SERVER, NULL);
  CptServerOptions *own = &self->options;
  const char **texts[] = { &own->url, &own->ca_file, &own->client_certificate, &own->environment,
                           &own->folder };

  *own = *options;
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (*texts[i] != NULL)
      *texts[i] = g_string_chunk_insert (self->texts, *texts[i]);
  return self;
}

const CptServerOptions *
cpt_server_get_options (CptServer *self)
{
  return &self->options;
}

void
cpt_server_set_login (CptServer *self, const char *login, const char *password)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  g_free (self->login);
  wipe (self->password);
  self->login = g_strdup (login);
  self->password = g_strdup (password);
  self->serial++;
  self->was_accepted = FALSE;
  g_clear_error (&self->failure);
}

guint
cpt_server_get_serial (CptServer *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return self->serial;
}

/* A site may lock out a login that keeps failing. */
static gboolean
may_try (CptServer *self, gboolean insists, GError **error)
{
  if (self->login == NULL)
    return cpt_fail (error, CPT_ERROR_SIGN_IN, _ ("You are not signed in to the team."));
  if (self->failure == NULL || (!cpt_error_needs_sign_in (self->failure) &&
                                (insists || g_get_monotonic_time () > self->failed_at + PAUSE_AFTER_FAILURE)))
    return TRUE;
  g_propagate_error (error, g_error_copy (self->failure));
  return FALSE;
}

/* Threads that start together would each send a wrong password. Returns: (transfer full) (nullable) */
static GMutexLocker *
take_turn (CptServer *self)
{
  g_mutex_lock (&self->mutex);
  gboolean was_accepted = self->was_accepted;
  g_mutex_unlock (&self->mutex);
  return was_accepted ? NULL : g_mutex_locker_new (&self->first_try);
}

PGconn *
cpt_server_connect (CptServer *self, gboolean insists, GCancellable *cancellable, GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = take_turn (self);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (!may_try (self, insists, error))
    return NULL;

  g_autofree char *login = g_strdup (self->login);
  char *password = g_strdup (self->password);
  guint serial = self->serial;
  GError *failure = NULL;

  g_clear_pointer (&locker, g_mutex_locker_free);
  PGconn *connection = cpt_postgres_connect (&self->options, login, password, cancellable, &failure);
  wipe (password);

  locker = g_mutex_locker_new (&self->mutex);
  if (serial == self->serial && !cpt_error_is_cancelled (failure))
    {
      g_clear_error (&self->failure);
      self->failure = failure != NULL ? g_error_copy (failure) : NULL;
      self->failed_at = g_get_monotonic_time ();
      self->was_accepted |= connection != NULL;
    }
  if (failure != NULL)
    g_propagate_error (error, failure);
  return connection;
}

static void
cpt_server_finalize (GObject *object)
{
  CptServer *self = CPT_SERVER (object);

  g_string_chunk_free (self->texts);
  g_mutex_clear (&self->first_try);
  g_mutex_clear (&self->mutex);
  g_free (self->login);
  wipe (self->password);
  g_clear_error (&self->failure);
  G_OBJECT_CLASS (cpt_server_parent_class)->finalize (object);
}

static void
cpt_server_class_init (CptServerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_server_finalize;
  /* libpq uses OpenSSL, whose clean-up at exit would race the threads that are ending, and could crash. */
  OPENSSL_init_crypto (OPENSSL_INIT_NO_ATEXIT, NULL);
}

static void
cpt_server_init (CptServer *self)
{
  self->texts = g_string_chunk_new (256);
  g_mutex_init (&self->first_try);
  g_mutex_init (&self->mutex);
}
