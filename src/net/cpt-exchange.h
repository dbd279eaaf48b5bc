/* One request on the wire and its reply, within a time and a size. */

#pragma once

#include "net/cpt-transport.h"

G_BEGIN_DECLS

typedef struct
{
  gboolean left; /* some of the request may have reached the server */
  gboolean timed_out;
} CptExchangeFate;

/* With @once, the message goes on a new connection, and libsoup is kept from sending it again.
 * With a @limit above CPT_MAX_REPLY_SIZE, the body is left for cpt_reply_inflate(). */
void cpt_exchange_async (CptTransport *transport, SoupMessage *message, gsize limit, gboolean once,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* @fate: (out) (nullable). Returns: (transfer full) (nullable): a whole reply, whatever its status.
 * A proxy's refusal is no reply, but CPT_ERROR_UNREACHABLE. */
CptReply *cpt_exchange_finish (GAsyncResult *result, CptExchangeFate *fate, GError **error);

G_END_DECLS
