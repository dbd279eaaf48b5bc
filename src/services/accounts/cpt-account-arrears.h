/* What an account in arrears owes: its receivable balances that have begun and not ended. */

#pragma once

#include "services/accounts/cpt-account.h"

G_BEGIN_DECLS

/* @text: (nullable): a payment status, in any spelling. */
gboolean cpt_account_is_arrears_status (const char *text);

/* Sets "overdue-amount", unless that is not one known sum, and "overdue-since", when the oldest began. */
void cpt_account_find_arrears (CptPartyAccount *self);

/* @is_whole: whether no account is still to come.
 * Returns: (transfer full) (nullable): what @accounts owe in each currency, and what that leaves out. */
char *cpt_accounts_describe_arrears (GListModel *accounts, gboolean is_whole);

G_END_DECLS
