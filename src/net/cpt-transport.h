/* The connections to one service: its timeout, extra certificate authority and client certificate. */

#pragma once

#include "net/cpt-profile.h"
#include "net/cpt-request.h"

G_BEGIN_DECLS

#define CPT_TYPE_TRANSPORT (cpt_transport_get_type ())
G_DECLARE_FINAL_TYPE (CptTransport, cpt_transport, CPT, TRANSPORT, GObject)

/* Returns: (transfer full) (nullable): NULL when a certificate file cannot be read. */
CptTransport *cpt_transport_new (CptProfile *profile, CptServiceId service, GError **error);

guint cpt_transport_get_timeout (CptTransport *self);

/* Returns: (transfer none) */
SoupSession *cpt_transport_get_session (CptTransport *self, SoupMessage *message);

/* A message that follows no redirect. With @identified, it presents the client certificate.
 * Returns: (transfer full) (nullable): NULL for an address that may not be called. */
SoupMessage *cpt_transport_new_message (CptTransport *self, const char *method, const char *url,
                                        gboolean identified, GError **error);

/* Fails for a name or value that would not stay one header. */
gboolean cpt_message_set_header (SoupMessage *message, const char *name, const char *value, GError **error);

G_END_DECLS
