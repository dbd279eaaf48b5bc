/* The library's accounts as a cash position: which are overdue, and what they add up to. */

#pragma once

#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* The "balance" of "account-count" accounts in one "currency", whose dates run from "from" to "to". It lacks
 * that of "left-out-count" others, and is not set when that is all of them. */
#define CPT_TYPE_CASH_TOTAL (cpt_cash_total_get_type ())
CPT_DECLARE_RECORD (CptCashTotal, cpt_cash_total, CASH_TOTAL)

/* Sets the "rhythm", "due-date" and "delay" of each CptLibraryAccount. */
void cpt_cash_position_assess (GListModel *accounts, CptDate today);

/* Whether the statement that follows one of the day @latest should have come. */
gboolean cpt_rhythm_is_overdue (CptRhythm rhythm, CptDate latest, CptDate today);

/* Returns: (transfer full): a CptCashTotal for each currency of @accounts, in alphabetical order. */
GListModel *cpt_cash_position_add_up (GListModel *accounts);

/* Returns: (transfer full) (nullable): a line for each of @totals that leaves accounts out. */
char *cpt_cash_position_explain_totals (GListModel *totals);

/* Returns: (transfer full) (nullable): a sentence, if @account is overdue. */
char *cpt_cash_position_explain_delay (CptLibraryAccount *account);

/* Returns: (transfer full) (nullable): a sentence, if its balance is missing or older than its movements. */
char *cpt_cash_position_explain_balance (CptLibraryAccount *account);

G_END_DECLS
