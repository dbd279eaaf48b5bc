/* The office's web proxy: the login that its address holds, and the words for its refusals.
 *
 * Only HTTPS is proxied, so a proxy sees nothing but the CONNECT that libsoup sends ahead of a request. */

#pragma once

#include <libsoup/soup.h>

G_BEGIN_DECLS

/* From now on, @session's CONNECTs carry the login of a proxy that has asked for it. */
void cpt_web_proxy_attach (SoupSession *session);

/* Whether the next CONNECT will carry a login. */
gboolean cpt_web_proxy_has_login (SoupSession *session, GProxyAddress *proxy);

/* Keeps the login back for a while: it is often the agent's own account, which refusals would lock. */
void cpt_web_proxy_refuse_login (SoupSession *session, GProxyAddress *proxy);

/* Says why @proxy opened no tunnel to @host. @status: its answer, or SOUP_STATUS_NONE. */
void cpt_web_proxy_fail (SoupSession *session, GProxyAddress *proxy, const char *host, guint status,
                         GError **error);

G_END_DECLS
