/* What a case starts with when it is opened from another record. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/cases/cpt-case-links.h"

G_BEGIN_DECLS

/* Looks for the customer of @record. A service that is slow or down only leaves them, or their name, out.
 * @record: a CptUser, or as in cpt_case_link_new_for(), like @within. */
void cpt_case_start_async (CptDesk *desk, gpointer record, gpointer within, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): with its "links", and a "user-id" and a "customer-name" if they were
 * found. NULL only when it was cancelled. */
CptFullCase *cpt_case_start_finish (GAsyncResult *result, GError **error);

G_END_DECLS
