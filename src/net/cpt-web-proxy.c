/* libsoup's auth manager is no help here. It would also answer a service's 401, it sends a wrong password
 * again and again, and it drops a request's body and client certificate when the proxy hangs up. */

#include "net/cpt-web-proxy.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"

#define LOGINS "cpt-web-proxy-logins"
#define PAUSE_AFTER_REFUSAL (5 * G_TIME_SPAN_MINUTE)

/* What a proxy last asked for. */
typedef struct
{
  gboolean takes_basic;
  SoupAuth *digest; /* (nullable) */
  gint64 refused_until;
} Login;

static void
login_free (gpointer data)
{
  g_clear_object (&((Login *) data)->digest);
  g_free (data);
}

/* Returns: (transfer none) */
static Login *
get_login (SoupSession *session, GProxyAddress *proxy)
{
  GHashTable *logins = g_object_get_data (G_OBJECT (session), LOGINS);
  const char *uri = g_proxy_address_get_uri (proxy);

  if (!g_hash_table_contains (logins, uri))
    g_hash_table_insert (logins, g_strdup (uri), g_new0 (Login, 1));
  return g_hash_table_lookup (logins, uri);
}

static const char *
get_password (GProxyAddress *proxy)
{
  return g_proxy_address_get_password (proxy) != NULL ? g_proxy_address_get_password (proxy) : "";
}

static gboolean
is_refused (const Login *login)
{
  return g_get_monotonic_time () < login->refused_until;
}

gboolean
cpt_web_proxy_has_login (SoupSession *session, GProxyAddress *proxy)
{
  const Login *login = get_login (session, proxy);

  return (login->takes_basic || login->digest != NULL) && !is_refused (login);
}

void
cpt_web_proxy_refuse_login (SoupSession *session, GProxyAddress *proxy)
{
  get_login (session, proxy)->refused_until = g_get_monotonic_time () + PAUSE_AFTER_REFUSAL;
}

/* Returns: (transfer full) (nullable): the list of @challenges from that of @scheme on. */
static char *
find_challenge (const char *challenges, const char *scheme)
{
  g_autofree char *pattern = g_strdup_printf ("(?:^|,)\\s*(%s\\b.*)", scheme);
  g_auto (GStrv) parts = g_regex_split_simple (pattern, challenges, G_REGEX_CASELESS | G_REGEX_RAW, 0);

  return g_strv_length (parts) > 1 ? g_strdup (parts[1]) : NULL;
}

static void
challenged_cb (SoupMessage *tunnel, SoupSession *session)
{
  GProxyAddress *proxy = G_PROXY_ADDRESS (soup_message_get_remote_address (tunnel));
  const char *challenges =
      soup_message_headers_get_list (soup_message_get_response_headers (tunnel), "Proxy-Authenticate");

  if (challenges == NULL || g_proxy_address_get_username (proxy) == NULL)
    return;

  Login *login = get_login (session, proxy);
  g_autofree char *basic = find_challenge (challenges, "Basic");
  g_autofree char *digest = find_challenge (challenges, "Digest");
  g_autoptr (SoupAuth) auth = digest != NULL ? soup_auth_new (SOUP_TYPE_AUTH_DIGEST, tunnel, digest) : NULL;

  if (auth != NULL)
    soup_auth_authenticate (auth, g_proxy_address_get_username (proxy), get_password (proxy));
  g_set_object (&login->digest, auth);
  login->takes_basic = basic != NULL;
}

/* SoupAuthBasic would turn an accent into Latin-1, unlike curl and the browsers. */
static char *
make_basic (GProxyAddress *proxy)
{
  g_autofree char *pair = g_strjoin (":", g_proxy_address_get_username (proxy), get_password (proxy), NULL);
  g_autofree char *encoded = g_base64_encode ((const guchar *) pair, strlen (pair));

  return g_strconcat ("Basic ", encoded, NULL);
}

static void
starting_cb (SoupMessage *tunnel, SoupSession *session)
{
  GProxyAddress *proxy = G_PROXY_ADDRESS (soup_message_get_remote_address (tunnel));

  if (!cpt_web_proxy_has_login (session, proxy))
    return;

  SoupAuth *digest = get_login (session, proxy)->digest;
  g_autofree char *answer =
      digest != NULL ? soup_auth_get_authorization (digest, tunnel) : make_basic (proxy);

  if (answer != NULL)
    soup_message_headers_replace (soup_message_get_request_headers (tunnel), "Proxy-Authorization", answer);
}

static void
request_queued_cb (SoupSession *session, SoupMessage *message, gpointer user_data)
{
  if (soup_message_get_method (message) != SOUP_METHOD_CONNECT)
    return;
  g_signal_connect (message, "starting", G_CALLBACK (starting_cb), session);
  soup_message_add_status_code_handler (message, "got-headers", SOUP_STATUS_PROXY_UNAUTHORIZED,
                                        G_CALLBACK (challenged_cb), session);
}

void
cpt_web_proxy_attach (SoupSession *session)
{
  g_object_set_data_full (G_OBJECT (session), LOGINS,
                          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, login_free),
                          (GDestroyNotify) g_hash_table_unref);
  g_signal_connect (session, "request-queued", G_CALLBACK (request_queued_cb), NULL);
}

void
cpt_web_proxy_fail (SoupSession *session, GProxyAddress *proxy, const char *host, guint status,
                    GError **error)
{
  g_autoptr (GSocketConnectable) address =
      g_network_address_parse_uri (g_proxy_address_get_uri (proxy), 0, NULL);
  g_autofree char *name =
      g_strdup_printf ("%s:%u", g_network_address_get_hostname (G_NETWORK_ADDRESS (address)),
                       g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (proxy)));

  if (status == SOUP_STATUS_NONE)
    cpt_fail (error, CPT_ERROR_UNREACHABLE,
              _ ("%s cannot be reached through the proxy %s. Check the system’s proxy settings."), host,
              name);
  else if (status != SOUP_STATUS_PROXY_UNAUTHORIZED)
    cpt_fail (error, CPT_ERROR_UNREACHABLE, _ ("The proxy %s refused to connect to %s (HTTP status %u)."),
              name, host, status);
  else if (g_proxy_address_get_username (proxy) == NULL)
    cpt_fail (error, CPT_ERROR_UNREACHABLE,
              _ ("The proxy %s asks for a login. Add one to the system’s proxy settings."), name);
  else if (is_refused (get_login (session, proxy)))
    cpt_fail (
        error, CPT_ERROR_UNREACHABLE,
        _ ("The proxy %s refused the login, which is not tried again for five minutes. Check it in the system’s proxy settings."),
        name);
  else
    cpt_fail (
        error, CPT_ERROR_UNREACHABLE,
        _ ("The proxy %s asks for a kind of login that Comptoir cannot give. It must allow Basic or Digest."),
        name);
}
