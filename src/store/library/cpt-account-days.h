/* What the bank's statements prove of one account, day by day. */

#pragma once

#include "core/cpt-date.h"
#include "core/cpt-money.h"
#include "db/cpt-db.h"
#include "store/shared/reconciliation/cpt-account-period.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_FAULT_GAP,
  CPT_FAULT_UNBALANCED,
  CPT_FAULT_CONFLICT, /* that nobody has settled */
} CptFaultKind;

typedef struct
{
  CptFaultKind kind;
  CptDate from, to; /* the days that it puts in doubt */
} CptStatementFault;

typedef struct _CptAccountDays CptAccountDays;

/* In a job of the library. An account that it lacks has no days. @key: from cpt_account_key_make().
 * Returns: (transfer full) (nullable) */
CptAccountDays *cpt_account_days_read (CptTxn *txn, const char *key, GError **error);
void cpt_account_days_free (CptAccountDays *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptAccountDays, cpt_account_days_free)

/* Both are 0 when no statement has a balance. */
CptDate cpt_account_days_get_first (const CptAccountDays *self);
CptDate cpt_account_days_get_last (const CptAccountDays *self);

/* Returns: (transfer none) (element-type CptStatementFault) */
const GArray *cpt_account_days_get_faults (const CptAccountDays *self);

/* The balance at the end of @day. Returns: FALSE when the statements do not prove it. */
gboolean cpt_account_days_find_balance (const CptAccountDays *self, CptDate day, CptMoney *balance);

/* Returns: (transfer full): the same on every desk, for as long as those days have the same amounts and end
 * at the same balance. Words do not count. */
char *cpt_account_days_make_seal (const CptAccountDays *self, CptDate first, CptDate last);

/* Whether they still have the seal that @period was closed with. */
gboolean cpt_account_days_keep_seal (const CptAccountDays *self, CptAccountPeriod *period);

G_END_DECLS
