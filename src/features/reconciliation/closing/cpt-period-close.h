/* Closes an account up to a day, and reopens it. Neither can be cancelled. */

#pragma once

#include "features/reconciliation/closing/cpt-period-report.h"

G_BEGIN_DECLS

/* Reads everything afresh, and closes the day of @seen. It fails as cpt_period_report_check_closable() does,
 * with CPT_ERROR_CONFLICT when the figures are no longer those of @seen, and with CPT_ERROR_HELD.
 * @grant: the request that was granted, or 0. */
void cpt_period_close_async (CptDesk *desk, CptPeriodReport *seen, gint64 grant, GAsyncReadyCallback callback,
                             gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptAccountPeriod *cpt_period_close_finish (GAsyncResult *result, GError **error);

/* The account's latest period. @last_day: the one that the agent saw it end on, or 0 for any. */
void cpt_period_reopen_async (CptDesk *desk, const char *account_key, CptDate last_day, const char *reason,
                              GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptAccountPeriod *cpt_period_reopen_finish (GAsyncResult *result, GError **error);

void cpt_periods_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data);

/* Returns: (transfer full) (nullable): of CptAccountPeriod, the reopened ones too; the latest closing first.
 */
GListModel *cpt_periods_list_finish (GAsyncResult *result, GError **error);

G_END_DECLS
