/* Makes a connection, and waits on one without ever waiting for good. */

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/cpt-error.h"
#include "db/cpt-server-address.h"
#include "db/cpt-server-private.h"

#define CONNECT_SECONDS 5
#define SYSTEM_AUTHORITIES "/etc/ssl/certs/ca-certificates.crt"
#define NO_FILE "/dev/null/none"

/* A desk that vanishes within a transaction must not hold up the others for long. */
#define SESSION_OPTIONS                                                                                      \
  "-c search_path=comptoir -c jit=off -c synchronous_commit=on -c standard_conforming_strings=on "           \
  "-c default_transaction_isolation=read\\ committed -c client_min_messages=error -c lock_timeout=25s "      \
  "-c idle_in_transaction_session_timeout=15s -c idle_session_timeout=0 -c tcp_keepalives_idle=10 "          \
  "-c tcp_keepalives_interval=5 -c tcp_keepalives_count=3"

gboolean
cpt_postgres_wait (PGconn *connection, GIOCondition condition, gint64 deadline, GCancellable *cancellable)
{
  GPollFD watched[2] = { { PQsocket (connection), condition } };
  gboolean is_cancellable = g_cancellable_make_pollfd (cancellable, &watched[1]);
  int n_ready;

  do
    n_ready = g_poll (watched, 1 + is_cancellable,
                      (int) (MAX (deadline - g_get_monotonic_time (), 0) / G_TIME_SPAN_MILLISECOND));
  while (n_ready < 0 && errno == EINTR);
  if (is_cancellable)
    g_cancellable_release_fd (cancellable);
  return n_ready > 0 && watched[0].revents != 0;
}

/* A cancelled statement gets a moment to end, which is cheaper than a new connection. */
gboolean
cpt_postgres_await_result (PGconn *connection, guint seconds, GCancellable *cancellable)
{
  for (int unsent; (unsent = PQflush (connection)) >= 0 && PQstatus (connection) == CONNECTION_OK;)
    {
      GIOCondition condition = G_IO_IN | (unsent > 0 ? G_IO_OUT : 0);

      if (unsent == 0 && !PQisBusy (connection))
        return TRUE;
      if (!cpt_postgres_wait (connection, condition, g_get_monotonic_time () + seconds * G_TIME_SPAN_SECOND,
                              cancellable) &&
          (!g_cancellable_is_cancelled (cancellable) ||
           !cpt_postgres_wait (connection, condition, g_get_monotonic_time () + G_TIME_SPAN_SECOND / 4,
                               NULL)))
        break;
      if (!PQconsumeInput (connection))
        break;
    }
  return FALSE;
}

/* libpq takes one file of authorities, and refuses a key that others can read. So it gets copies in memory.
 */
typedef struct
{
  int fd;
  char path[32];
} PemFile;

static void
pem_file_clear (PemFile *self)
{
  if (self->fd >= 0)
    g_close (self->fd, NULL);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PemFile, pem_file_clear)

/* @source: (nullable) */
static gboolean
pem_file_add (PemFile *self, const char *source, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autofree char *text = NULL;

  if (source == NULL)
    return TRUE;
  if (!g_file_get_contents (source, &text, NULL, &failure))
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP, "%s", failure->message);
  if (self->fd < 0)
    self->fd = memfd_create ("comptoir-pem", MFD_CLOEXEC);
  g_snprintf (self->path, sizeof self->path, "/proc/self/fd/%d", self->fd);
  return (fchmod (self->fd, 0600) == 0 && dprintf (self->fd, "%s\n", text) >= 0) ||
         cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot create %s: %s"), source, g_strerror (errno));
}

/* Unlike an array of options, a string can set one to nothing, which keeps out a variable such as PGHOSTADDR.
 */
static void
add_option (GString *options, const char *keyword, const char *value)
{
  g_string_append_printf (options, " %s='", keyword);
  for (const char *p = value != NULL ? value : ""; *p != '\0'; p++)
    g_string_append_printf (options, "%s%c", *p == '\'' || *p == '\\' ? "\\" : "", *p);
  g_string_append_c (options, '\'');
}

static gboolean
has_sqlstate (PGconn *connection, const char *start)
{
  g_autofree char *marked = g_strconcat (":  ", start, NULL);

  return strstr (PQerrorMessage (connection), marked) != NULL;
}

static void
explain_failure (PGconn *connection, gboolean failed_in_tls, GError **error)
{
  g_autofree char *where = g_strjoin (":", PQhost (connection), PQport (connection), NULL);
  g_autofree char *said = g_utf8_make_valid (PQerrorMessage (connection), -1);

  if (PQconnectionNeedsPassword (connection) || has_sqlstate (connection, "28P01"))
    cpt_fail (error, CPT_ERROR_SIGN_IN, _ ("The team’s server refused the login or the password."));
  else if (has_sqlstate (connection, "28000"))
    cpt_fail (error, CPT_ERROR_SIGN_IN,
              _ ("The team’s server does not accept this login from this computer."));
  else if (has_sqlstate (connection, "3D000"))
    cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("The team’s server has no database “%s”."), PQdb (connection));
  else if (has_sqlstate (connection, "42501"))
    cpt_fail (error, CPT_ERROR_FORBIDDEN, _ ("This login may not connect to the team’s database."));
  else if (failed_in_tls)
    cpt_fail (
        error, CPT_ERROR_UNTRUSTED,
        _ ("The team’s server %s offers no TLS, or a certificate that is not trusted for that name. Check the address and ca-file."),
        where);
  else
    cpt_fail (error, CPT_ERROR_UNREACHABLE, _ ("The team’s server %s cannot be reached."), where);
  cpt_error_set_detail (*error, CPT_DETAIL_SERVICE_TEXT, g_strstrip (said));
}

static void
ignore_notice (void *data, const char *message)
{
}

static PGconn *
connect_to_host (const GString *common, const CptServerHost *host, gboolean needs_tls, guint seconds,
                 GCancellable *cancellable, GError **error)
{
  g_autoptr (GString) options = g_string_new (common->str);
  gint64 deadline = g_get_monotonic_time () + seconds * G_TIME_SPAN_SECOND;
  PostgresPollingStatusType status = PGRES_POLLING_WRITING;
  gboolean is_in_tls = FALSE;

  add_option (options, "host", host->name);
  add_option (options, "hostaddr", host->address);
  add_option (options, "port", host->port);

  g_autoptr (PGconn) connection = PQconnectStart (options->str);
  explicit_bzero (options->str, options->len);
  /* Only then does a refusal carry its code, in whatever language the server speaks. */
  PQsetErrorVerbosity (connection, PQERRORS_VERBOSE);
  PQsetNoticeProcessor (connection, ignore_notice, NULL);
  while (PQstatus (connection) != CONNECTION_BAD && status != PGRES_POLLING_OK &&
         cpt_postgres_wait (connection, status == PGRES_POLLING_READING ? G_IO_IN : G_IO_OUT, deadline,
                            cancellable))
    {
      is_in_tls = PQstatus (connection) == CONNECTION_SSL_STARTUP;
      status = PQconnectPoll (connection);
    }
  if (status == PGRES_POLLING_OK && PQsetnonblocking (connection, TRUE) == 0)
    return g_steal_pointer (&connection);
  if (!g_cancellable_set_error_if_cancelled (cancellable, error))
    explain_failure (connection, needs_tls && is_in_tls && PQstatus (connection) == CONNECTION_BAD, error);
  return NULL;
}

PGconn *
cpt_postgres_connect (const CptServerOptions *options, const char *login, const char *password,
                      GCancellable *cancellable, GError **error)
{
  g_autoptr (CptServerAddress) address = cpt_server_address_parse (options->url, error);
  g_auto (PemFile) authorities = { -1, NO_FILE };
  g_auto (PemFile) certificate = { -1, NO_FILE };

  if (address == NULL)
    return NULL;

  gboolean needs_tls = address->needs_tls || options->ca_file != NULL;
  gboolean adds_system = needs_tls && g_file_test (SYSTEM_AUTHORITIES, G_FILE_TEST_EXISTS);
  if (!pem_file_add (&authorities, options->ca_file, error) ||
      !pem_file_add (&authorities, adds_system ? SYSTEM_AUTHORITIES : NULL, error) ||
      !pem_file_add (&certificate, options->client_certificate, error))
    return NULL;

  /* Kerberos may sign in, but its own encryption would come before TLS and its check of the name. */
  const char *const settings[][2] = {
    { "dbname", address->database },
    { "user", login },
    { "password", password },
    { "passfile", NO_FILE },
    { "sslmode", needs_tls ? "verify-full" : "prefer" },
    { "gssencmode", "disable" },
    { "sslrootcert", authorities.path },
    { "sslcert", certificate.path },
    { "sslkey", certificate.path },
    { "ssl_min_protocol_version", "TLSv1.2" },
    { "target_session_attrs", "read-write" },
    { "client_encoding", "UTF8" },
    { "application_name", "Comptoir" },
    { "options", SESSION_OPTIONS },
  };
  g_autoptr (GString) common = g_string_sized_new (2048);
  g_autoptr (GError) failure = NULL;
  PGconn *connection = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    add_option (common, settings[i][0], settings[i][1]);
  for (guint i = 0; connection == NULL && i < address->hosts->len && !cpt_error_needs_sign_in (failure); i++)
    {
      g_autoptr (GError) latest = NULL;

      connection = connect_to_host (common, &g_array_index (address->hosts, CptServerHost, i), needs_tls,
                                    MIN (CONNECT_SECONDS, options->timeout_seconds), cancellable, &latest);
      /* The first host's failure is told, unless a later one says more. */
      if (failure == NULL || !g_error_matches (latest, CPT_ERROR, CPT_ERROR_UNREACHABLE))
        {
          g_clear_error (&failure);
          failure = g_steal_pointer (&latest);
        }
    }
  explicit_bzero (common->str, common->len);
  if (connection == NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return connection;
}
