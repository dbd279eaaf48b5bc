/* Adds up the customers' positive balances, through every page of the users service's list. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/shared/reconciliation/cpt-safeguarding-check.h"

G_BEGIN_DECLS

/* It is not called once the sum is cancelled. */
typedef void (*CptOwedProgress) (guint n_customers, gpointer user_data);

/* @progress: (nullable): gets @progress_data. */
void cpt_owed_sum_async (CptDesk *desk, CptOwedProgress progress, gpointer progress_data,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): a check with only what is owed, its counts and its times. There is
 * none unless every page and every balance was read. */
CptSafeguardingCheck *cpt_owed_sum_finish (GAsyncResult *result, GError **error);

G_END_DECLS
