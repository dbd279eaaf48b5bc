/* SOAP 1.1 requests, signed with a WS-Security UsernameToken. */

#pragma once

#include "net/cpt-request.h"

G_BEGIN_DECLS

/* Returns: (transfer full): base64 of SHA-1 over the three. */
char *cpt_soap_make_digest (const guchar *nonce, gsize nonce_size, const char *created, const char *password);

/* Appends a Security header with a fresh nonce and the present time. */
gboolean cpt_soap_append_security (GString *header, const char *login, const char *password, GError **error);

/* Gives @request its envelope. In @header and @body, which are XML, the prefix "w" means @namespace_uri. */
void cpt_soap_set_envelope (CptRequest *request, const char *namespace_uri, const char *header,
                            const char *body);

G_END_DECLS
