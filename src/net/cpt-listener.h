/* Receives the services' callbacks at /SECRET/SERVICE. An event is a hint to read again, never data.
 *
 * Signal "received" (const char *id, JsonNode *event), with the service's name as detail. The event is
 * the JSON body, or else the query's fields; @id (nullable) is the sender's. Repeats are dropped. */

#pragma once

#include "net/cpt-profile.h"

G_BEGIN_DECLS

#define CPT_TYPE_LISTENER (cpt_listener_get_type ())
G_DECLARE_FINAL_TYPE (CptListener, cpt_listener, CPT, LISTENER, GObject)

/* Listens as the profile's [listener] group says. @secret: (nullable): NULL for a random one.
 * Returns: (transfer full) (nullable) */
CptListener *cpt_listener_new (CptProfile *profile, const char *secret, GError **error);

/* Returns: (transfer full): the address to give to @service. */
char *cpt_listener_dup_url (CptListener *self, CptServiceId service);

G_END_DECLS
