#include "net/cpt-url.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

GUri *
cpt_url_parse (const char *url, GError **error)
{
  g_autoptr (GUri) uri = g_uri_parse (url, G_URI_FLAGS_ENCODED | G_URI_FLAGS_HAS_PASSWORD, NULL);
  const char *scheme = uri != NULL ? g_uri_get_scheme (uri) : "";

  if (uri == NULL || cpt_text_is_empty (g_uri_get_host (uri)) ||
      (!g_str_equal (scheme, "https") && !g_str_equal (scheme, "http")))
    cpt_fail (error, CPT_ERROR_INVALID, _ ("The address must start with https:// and name a server."));
  else if (g_uri_get_userinfo (uri) != NULL)
    cpt_fail (error, CPT_ERROR_INVALID, _ ("The address must not hold a login or a password."));
  else if (g_str_equal (scheme, "http") && !cpt_host_is_loopback (g_uri_get_host (uri)))
    cpt_fail (error, CPT_ERROR_INVALID,
              _ ("Plain HTTP is allowed only to this computer. Use an address that starts with https://."));
  else
    return g_steal_pointer (&uri);
  return NULL;
}

char *
cpt_url_upgrade (const char *url, GUri *service)
{
  g_autoptr (GUri) uri = g_uri_parse (url, G_URI_FLAGS_ENCODED, NULL);

  if (uri == NULL || !g_str_equal (g_uri_get_scheme (uri), "http") || g_uri_get_host (uri) == NULL)
    return g_strdup (url);

  int port = g_uri_get_port (uri) != 80 ? g_uri_get_port (uri) : -1;
  gboolean is_secure_port =
      g_str_equal (g_uri_get_scheme (service), "https") && g_uri_get_port (service) == port;

  if (cpt_host_is_loopback (g_uri_get_host (uri)) && !is_secure_port)
    return g_strdup (url);
  return g_uri_join (G_URI_FLAGS_ENCODED, "https", g_uri_get_userinfo (uri), g_uri_get_host (uri), port,
                     g_uri_get_path (uri), g_uri_get_query (uri), NULL);
}

char *
cpt_url_dup_origin (GUri *url)
{
  g_autofree char *host = g_ascii_strdown (g_uri_get_host (url), -1);
  int usual_port = g_str_equal (g_uri_get_scheme (url), "https") ? 443 : 80;

  return g_uri_join (G_URI_FLAGS_NONE, g_uri_get_scheme (url), NULL, host,
                     g_uri_get_port (url) > 0 ? g_uri_get_port (url) : usual_port, "", NULL, NULL);
}
