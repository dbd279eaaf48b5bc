/* Which addresses may be called. */

#pragma once

#include "core/cpt-host.h"

G_BEGIN_DECLS

/* Reads an address that may be called: HTTPS, or plain HTTP to loopback.
 * Returns: (transfer full) (nullable) */
GUri *cpt_url_parse (const char *url, GError **error);

/* Returns: (transfer full): @url, or its twin over HTTPS when it is plain HTTP. That is kept only to
 * loopback, on another port than an HTTPS @service's. */
char *cpt_url_upgrade (const char *url, GUri *service);

/* Returns: (transfer full): "https://host:443". */
char *cpt_url_dup_origin (GUri *url);

G_END_DECLS
