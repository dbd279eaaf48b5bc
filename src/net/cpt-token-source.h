/* An OAuth 2 client-credentials token: fetched once for all who wait, and renewed before it expires. */

#pragma once

#include "net/cpt-transport.h"

G_BEGIN_DECLS

#define CPT_TYPE_TOKEN_SOURCE (cpt_token_source_get_type ())
G_DECLARE_FINAL_TYPE (CptTokenSource, cpt_token_source, CPT, TOKEN_SOURCE, GObject)

/* @scope: static. */
CptTokenSource *cpt_token_source_new (CptTransport *transport, const char *url, const char *client_id,
                                      const char *scope);

/* A refused secret is CPT_ERROR_SIGN_IN. */
void cpt_token_source_get_async (CptTokenSource *self, const char *secret, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
char *cpt_token_source_get_finish (CptTokenSource *self, GAsyncResult *result, GError **error);

/* Returns: (nullable): the Retry-After of the token server's latest reply. */
const char *cpt_token_source_get_retry_after (CptTokenSource *self);

/* The service no longer takes @token. A newer one is kept. */
void cpt_token_source_expire (CptTokenSource *self, const char *token);

G_END_DECLS
