#include "net/cpt-transport.h"

#include <glib/gi18n.h>
#include <string.h>

#include "config.h"
#include "core/cpt-error.h"
#include "net/cpt-url.h"
#include "net/cpt-web-proxy.h"

#define DEFAULT_TIMEOUT 30
#define CONNECTIONS_PER_HOST 8

struct _CptTransport
{
  GObject parent_instance;
  guint timeout;
  GTlsDatabase *extra_authorities;
  GTlsCertificate *certificate;
  SoupSession *remote;
  SoupSession *loopback;
};

G_DEFINE_FINAL_TYPE (CptTransport, cpt_transport, G_TYPE_OBJECT)

/* Called only for a certificate that the system's authorities do not vouch for. */
static gboolean
accept_certificate_cb (SoupMessage *message, GTlsCertificate *certificate, GTlsCertificateFlags problems,
                       GTlsDatabase *authorities)
{
  g_autoptr (GSocketConnectable) server =
      g_network_address_new (g_uri_get_host (soup_message_get_uri (message)), 0);

  return g_tls_database_verify_chain (authorities, certificate, G_TLS_DATABASE_PURPOSE_AUTHENTICATE_SERVER,
                                      server, NULL, G_TLS_DATABASE_VERIFY_NONE, NULL, NULL) == 0;
}

/* On request, because a certificate that is set beforehand serves the message's first connection only. */
static gboolean
request_certificate_cb (SoupMessage *message, GTlsClientConnection *connection, GTlsCertificate *certificate)
{
  soup_message_set_tls_client_certificate (message, certificate);
  return TRUE;
}

/* HTTP/2 is not offered. libsoup starts a reset stream again without saying why, so a change that the server
 * turned away could not be told from one that it may have made. */
static void
offer_http1_cb (SoupMessage *message, GSocketClientEvent event, GIOStream *connection, gpointer user_data)
{
  if (event == G_SOCKET_CLIENT_TLS_HANDSHAKING)
    g_tls_connection_set_advertised_protocols (G_TLS_CONNECTION (connection),
                                               (const char *const[]){ "http/1.1", NULL });
}

SoupMessage *
cpt_transport_new_message (CptTransport *self, const char *method, const char *url, gboolean identified,
                           GError **error)
{
  g_autoptr (GUri) uri = cpt_url_parse (url, error);

  if (uri == NULL)
    return NULL;

  SoupMessage *message = soup_message_new_from_uri (method, uri);
  soup_message_add_flags (message, SOUP_MESSAGE_NO_REDIRECT);
  g_signal_connect (message, "network-event", G_CALLBACK (offer_http1_cb), NULL);
  if (identified && self->certificate != NULL)
    g_signal_connect_object (message, "request-certificate", G_CALLBACK (request_certificate_cb),
                             self->certificate, 0);
  if (self->extra_authorities != NULL)
    g_signal_connect_object (message, "accept-certificate", G_CALLBACK (accept_certificate_cb),
                             self->extra_authorities, 0);
  return message;
}

gboolean
cpt_message_set_header (SoupMessage *message, const char *name, const char *value, GError **error)
{
  gboolean is_valid =
      *name != '\0' && name[strspn (name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_.")] == '\0';

  for (const char *p = value; *p != '\0'; p++)
    is_valid &= !g_ascii_iscntrl (*p);
  if (!is_valid)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("The header “%s” holds a character that cannot be sent."),
                     name);
  soup_message_headers_replace (soup_message_get_request_headers (message), name, value);
  return TRUE;
}

static SoupSession *
make_session (void)
{
  SoupSession *session = soup_session_new_with_options ("max-conns", 4 * CONNECTIONS_PER_HOST,
                                                        "max-conns-per-host", CONNECTIONS_PER_HOST, "timeout",
                                                        0, "user-agent", "Comptoir/" CPT_VERSION, NULL);

  /* It would answer a 401 by sending the request again. */
  soup_session_remove_feature_by_type (session, SOUP_TYPE_AUTH_MANAGER);
  cpt_web_proxy_attach (session);
  return session;
}

SoupSession *
cpt_transport_get_session (CptTransport *self, SoupMessage *message)
{
  gboolean is_loopback = cpt_host_is_loopback (g_uri_get_host (soup_message_get_uri (message)));
  SoupSession **session = is_loopback ? &self->loopback : &self->remote;

  if (*session == NULL)
    {
      *session = make_session ();
      /* A proxy would see plain HTTP, credentials and all. */
      if (is_loopback)
        soup_session_set_proxy_resolver (*session, NULL);
    }
  return *session;
}

guint
cpt_transport_get_timeout (CptTransport *self)
{
  return self->timeout;
}

static gboolean
load_certificates (CptTransport *self, const char *authorities, const char *identity, GError **error)
{
  g_autoptr (GError) failure = NULL;
  /* The database takes a file without any certificate, and then trusts nothing. */
  g_autoptr (GTlsCertificate) first =
      authorities != NULL ? g_tls_certificate_new_from_file (authorities, &failure) : NULL;
  g_autofree char *absolute = first != NULL ? g_canonicalize_filename (authorities, NULL) : NULL;

  if (absolute != NULL)
    self->extra_authorities = g_tls_file_database_new (absolute, &failure);
  if (failure != NULL)
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("The certificate file %s cannot be used: %s"),
                     authorities, failure->message);
  if (identity != NULL)
    self->certificate = g_tls_certificate_new_from_file (identity, &failure);
  return failure == NULL ||
         cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("The certificate file %s cannot be used: %s"), identity,
                   failure->message);
}

CptTransport *
cpt_transport_new (CptProfile *profile, CptServiceId service, GError **error)
{
  g_autoptr (CptTransport) self = g_object_new (CPT_TYPE_TRANSPORT, NULL);
  const char *timeout = cpt_profile_get (profile, service, "timeout");
  guint64 seconds = DEFAULT_TIMEOUT;

  if (timeout != NULL && !g_ascii_string_to_unsigned (timeout, 10, 1, 3600, &seconds, NULL))
    {
      cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("The profile key %s cannot be “%s”."), "timeout", timeout);
      return NULL;
    }
  self->timeout = seconds;
  if (!load_certificates (self, cpt_profile_get (profile, service, "ca-file"),
                          cpt_profile_get (profile, service, "client-certificate"), error))
    return NULL;
  return g_steal_pointer (&self);
}

static void
cpt_transport_finalize (GObject *object)
{
  CptTransport *self = CPT_TRANSPORT (object);

  g_clear_object (&self->extra_authorities);
  g_clear_object (&self->certificate);
  g_clear_object (&self->remote);
  g_clear_object (&self->loopback);
  G_OBJECT_CLASS (cpt_transport_parent_class)->finalize (object);
}

static void
cpt_transport_class_init (CptTransportClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_transport_finalize;
}

static void
cpt_transport_init (CptTransport *self)
{
}
