/* The pauses that a service asks for with a 429, shared by the batches that are under way on its client.
 *
 * Signal "changed" (const char *notice): a pause began, and @notice says so; NULL once it is over. */

#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

#define CPT_TYPE_THROTTLE (cpt_throttle_get_type ())
G_DECLARE_FINAL_TYPE (CptThrottle, cpt_throttle, CPT, THROTTLE, GObject)

/* @client: any service. Returns: (transfer none) */
CptThrottle *cpt_throttle_get (gpointer client);

/* Around a batch. The client's reads then wait out each pause by themselves. When the last one leaves, the
 * pause ends and all is forgotten. */
void cpt_throttle_join (CptThrottle *self);
void cpt_throttle_leave (CptThrottle *self);

/* Pauses for as long as that 429 asks, or for a doubling time. It gives up instead when the pauses since the
 * last progress would come to more than a minute. */
void cpt_throttle_pause (CptThrottle *self, const GError *error);
void cpt_throttle_note_progress (CptThrottle *self);

/* Emits "changed" for a wait that has another cause. @notice: (nullable) */
void cpt_throttle_tell (CptThrottle *self, const char *notice);

gboolean cpt_throttle_is_paused (CptThrottle *self);

/* Whether there was no progress since the last pause. */
gboolean cpt_throttle_is_wary (CptThrottle *self);

/* Fails once it has given up. */
gboolean cpt_throttle_check (CptThrottle *self, GError **error);

G_END_DECLS
