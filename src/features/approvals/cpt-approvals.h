/* Reads the team's requests, and closes them without sending anything. A lone desk has none. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/approvals/cpt-approval.h"
#include "store/shared/cpt-approval-table.h"

G_BEGIN_DECLS

void cpt_approvals_list_async (CptDesk *desk, CptApprovalSpan span, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable): of CptApproval, oldest first. */
GListModel *cpt_approvals_list_finish (GAsyncResult *result, GError **error);

void cpt_approvals_get_async (CptDesk *desk, const char *id, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable) */
CptApproval *cpt_approvals_get_finish (GAsyncResult *result, GError **error);

/* Takes an open request to @state: declined, withdrawn, lapsed or granted. It sends nothing, so see
 * cpt_approval_grant_async(). It cannot be cancelled. @reason: (nullable) */
void cpt_approvals_decide_async (CptDesk *desk, const char *id, CptApprovalState state, const char *reason,
                                 GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable) */
CptApproval *cpt_approvals_decide_finish (GAsyncResult *result, GError **error);

G_END_DECLS
