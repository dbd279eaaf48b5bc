/* Follows the callbacks of the users service, from its queue and from the listener, and settles the changes
 * that wait for a customer.
 *
 * Signal "arrived" (GListModel of CptUserEvent): events that came while the desk was open. Those
 * from before only join the list. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

#define CPT_TYPE_USER_WATCH (cpt_user_watch_get_type ())
G_DECLARE_FINAL_TYPE (CptUserWatch, cpt_user_watch, CPT, USER_WATCH, GObject)

/* Returns: (transfer none): the desk's watch, which runs from now until the desk closes. */
CptUserWatch *cpt_user_watch_get (CptDesk *desk);

/* Reads the queue now rather than at the next turn. */
void cpt_user_watch_poll (CptUserWatch *self);

/* Returns: (transfer none): the events that nobody has dismissed, latest first. They survive a restart. */
GListModel *cpt_user_watch_get_events (CptUserWatch *self);

void cpt_user_watch_dismiss (CptUserWatch *self, CptUserEvent *event);

/* Returns: (nullable): the name that the service announced for the archive of @month. */
const char *cpt_user_watch_get_archive (CptUserWatch *self, CptDate month);

/* Returns: (nullable): why callbacks may be missing: the listener did not start, or the latest poll failed.
 */
const GError *cpt_user_watch_get_error (CptUserWatch *self);

/* Returns: (nullable): the address to give to the provider, when the listener is on. */
const char *cpt_user_watch_get_listener_url (CptUserWatch *self);

G_END_DECLS
