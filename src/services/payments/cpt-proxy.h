/* A proxy is the phone number or e-mail address by which the directory knows a creditor. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Whether @text (nullable) is meant as a phone number or an e-mail address, rather than as a hash. */
gboolean cpt_proxy_is_plain (const char *text);

/* A French or Spanish mobile needs no prefix, unless @country (nullable), where it is dialled from, is
 * another. Returns: (transfer full) (nullable): the E.164 number or the lower-case address. */
char *cpt_proxy_parse (const char *text, const char *country, GError **error);

/* Returns: (transfer full): HMAC-SHA-256, or SHA-256 when @key is NULL, in padded URL-safe base64. */
char *cpt_proxy_hash (const char *proxy, const char *key);

G_END_DECLS
