/* The periods that are closed. It blocks. */

#pragma once

#include "db/cpt-db.h"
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

G_END_DECLS
