/* Checks that the bank holds what is owed to the customers. docs/safeguarding.md has the rules. */

#pragma once

#include "features/reconciliation/safeguarding/cpt-owed-sum.h"

G_BEGIN_DECLS

/* Stores the check with its journal entry, unless the agent's role may change nothing.
 * @numbers: (nullable): IBANs, instead of the marked accounts. @progress: (nullable): gets @user_data. */
void cpt_safeguarding_check_async (CptDesk *desk, const char *const *numbers, CptOwedProgress progress,
                                   GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data);

/* A shortfall is no error. Returns: (transfer full) (nullable) */
CptSafeguardingCheck *cpt_safeguarding_check_finish (GAsyncResult *result, GError **error);

void cpt_safeguarding_list_async (CptDesk *desk, guint limit, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): of CptSafeguardingCheck, latest first. */
GListModel *cpt_safeguarding_list_finish (GAsyncResult *result, GError **error);

G_END_DECLS
