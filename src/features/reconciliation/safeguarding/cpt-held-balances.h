/* What the bank last said of the accounts that hold the customers' money. It calls no service. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/shared/reconciliation/cpt-safeguarding-check.h"

G_BEGIN_DECLS

/* @numbers: (nullable): IBANs as they were typed, instead of the marked accounts. One that the library lacks
 * is CPT_ERROR_NOT_FOUND, whereas a marked one then has no balance. */
void cpt_held_balances_list_async (CptDesk *desk, const char *const *numbers, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): a CptHeldBalance for each account, once. */
GListModel *cpt_held_balances_list_finish (GAsyncResult *result, GError **error);

/* Fails unless there is at least one, and each has a balance in euros. */
gboolean cpt_held_balances_add_up (GListModel *balances, CptMoney *total, GError **error);

G_END_DECLS
