/* One comparison of what is owed to the customers with what the bank holds for them, in euros. The table's
 * calls block. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_SAFEGUARDING_CURRENCY "EUR"

/* An account's last stated "balance", with its "balance-date", and a "delay" when a later one is due. */
#define CPT_TYPE_HELD_BALANCE (cpt_held_balance_get_type ())
CPT_DECLARE_RECORD (CptHeldBalance, cpt_held_balance, HELD_BALANCE)

/* It has an "id", an "agent" and a "checked-at" once it is stored. */
#define CPT_TYPE_SAFEGUARDING_CHECK (cpt_safeguarding_check_get_type ())
CPT_DECLARE_RECORD (CptSafeguardingCheck, cpt_safeguarding_check, SAFEGUARDING_CHECK)

/* Works out its "outcome" and its differences from "owed" and "held". */
gboolean cpt_safeguarding_check_conclude (CptSafeguardingCheck *self, GError **error);

gboolean cpt_safeguarding_check_is_short (CptSafeguardingCheck *self);

/* Returns: (transfer full) (nullable): a line for each of its balances that was overdue. */
char *cpt_safeguarding_check_explain_delays (CptSafeguardingCheck *self);

/* Returns: (transfer full) (nullable): @check as it was stored. */
CptSafeguardingCheck *cpt_safeguarding_table_add (CptTxn *txn, CptSafeguardingCheck *check, GError **error);

/* Returns: (transfer full) (nullable): at most @limit of CptSafeguardingCheck, latest first. */
GListModel *cpt_safeguarding_table_list (CptTxn *txn, guint limit, GError **error);

G_END_DECLS
