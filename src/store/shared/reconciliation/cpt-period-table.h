/* The periods that are closed. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "store/shared/reconciliation/cpt-account-period.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

G_BEGIN_DECLS

/* What the rules need of one. */
typedef struct
{
  char *account_key;
  CptDate first_day, last_day;
  guint days_before, days_after;
  GArray *carried; /* of CptItemRef */
} CptClosedPeriod;

/* Returns: (transfer full) (nullable) (element-type CptClosedPeriod): earliest first. */
GPtrArray *cpt_period_table_load (CptTxn *txn, GError **error);

/* Fails with CPT_ERROR_INVALID when the account is closed on @day. */
gboolean cpt_period_table_check_open (CptTxn *txn, const char *account_key, CptDate day, GError **error);

/* Sets that error. Returns: FALSE */
gboolean cpt_period_fail_closed (CptDate last_day, GError **error);

/* @account_key: (nullable): NULL for all.
 * Returns: (transfer full) (nullable): of CptAccountPeriod, the reopened ones too; the latest closing first.
 */
GListModel *cpt_period_table_list (CptTxn *txn, const char *account_key, GError **error);

/* Fails with CPT_ERROR_NOT_FOUND. Returns: (transfer full) (nullable) */
CptAccountPeriod *cpt_period_table_get (CptTxn *txn, gint64 id, GError **error);

/* Returns: (transfer full) (nullable): the packed lines of its statement. */
GStrv cpt_period_table_read_lines (CptTxn *txn, CptAccountPeriod *period, gboolean with_cleared,
                                   GError **error);

/* Returns: (transfer full) (nullable): a text that changes with anything that a board is made from, but for a
 * lone desk's library. */
char *cpt_period_table_read_stamp (CptTxn *txn, GError **error);

/* Writing (cpt-period-writing.c). An @entry is the id of the journal's, which names who and when. */

typedef struct
{
  CptClosedPeriod rules;
  const char *account;
  CptDate from;
  const char *seal;
  const char *institution, *account_name; /* (nullable) */
  CptMoney bank_balance, books_balance;
  guint n_carried;
  const char *balances;
  GPtrArray *lines[2]; /* packed texts: of those that stay open, and of those that were cleared */
} CptNewPeriod;

/* Returns: (transfer full) (nullable) */
CptAccountPeriod *cpt_period_table_add (CptTxn *txn, const CptNewPeriod *period, const char *entry,
                                        GError **error);

/* Returns: (transfer full) (nullable): @period as it now is. */
CptAccountPeriod *cpt_period_table_reopen (CptTxn *txn, CptAccountPeriod *period, const char *entry,
                                           GError **error);

G_END_DECLS
