/* May this person do this now? Each service judges by its record's state, and answers with a CptPermission.
 * What holds for every change is checked here. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_PERMISSION_REFUSED,   /* nothing is sent */
  CPT_PERMISSION_TOLERATED, /* not offered, yet sent when it is asked for by name: the service decides */
  CPT_PERMISSION_OFFERED,
} CptPermission;

/* Sets @error to @reason, which is translated. Returns: CPT_PERMISSION_REFUSED */
CptPermission cpt_permission_refuse (GError **error, const char *reason);

/* Whether @intent may go to @client's service now. It records nothing. */
void cpt_permission_check_async (CptDesk *desk, gpointer client, CptIntent *intent, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Fails with CPT_ERROR_RIVAL when an unsettled journal entry stands in the way, and with the intent's own
 * error when it is a repeat. */
gboolean cpt_permission_check_finish (GAsyncResult *result, GError **error);

G_END_DECLS
