/* What the statement library hands out. */

#pragma once

#include "formats/cpt-movement.h"
#include "record/cpt-record-text.h"

G_BEGIN_DECLS

/* A CptMovement with its "key", its "statement-id", and "deletion" and "deleted-at" once the bank has
 * withdrawn it ("deleted") or withdrawn one like it ("maybe-deleted").
 * Its "id" is a row of this library alone: whatever is stored elsewhere holds the key. A line that a
 * statement shows and the library does not hold has no key. Its "state" is that of reconciliation: see
 * cpt_movement_results_set_states(). */
#define CPT_TYPE_LIBRARY_MOVEMENT (cpt_library_movement_get_type ())
G_DECLARE_FINAL_TYPE (CptLibraryMovement, cpt_library_movement, CPT, LIBRARY_MOVEMENT, CptMovement)

#define CPT_TYPE_LIBRARY_STATEMENT (cpt_library_statement_get_type ())
CPT_DECLARE_RECORD (CptLibraryStatement, cpt_library_statement, LIBRARY_STATEMENT)

/* Something about an account that an agent should know. */
#define CPT_TYPE_LIBRARY_NOTICE (cpt_library_notice_get_type ())
CPT_DECLARE_RECORD (CptLibraryNotice, cpt_library_notice, LIBRARY_NOTICE)

/* The choices of an account's "rhythm". */
typedef enum
{
  CPT_RHYTHM_DAILY,
  CPT_RHYTHM_WEEKLY,
  CPT_RHYTHM_MONTHLY,
} CptRhythm;

/* One account in one currency, with the "statements" that are believed (newest first), its "notices" and its
 * "conflicts". "correction" says what an upgrade changed in it, and "attention" sums its notices up.
 * cpt_cash_position_assess() sets its "rhythm", "due-date" and "delay". */
#define CPT_TYPE_LIBRARY_ACCOUNT (cpt_library_account_get_type ())
CPT_DECLARE_RECORD (CptLibraryAccount, cpt_library_account, LIBRARY_ACCOUNT)

/* Money in and out in one currency: of a search, or of the month that starts at "date". */
#define CPT_TYPE_MOVEMENT_TOTAL (cpt_movement_total_get_type ())
CPT_DECLARE_RECORD (CptMovementTotal, cpt_movement_total, MOVEMENT_TOTAL)

#define CPT_TYPE_DAILY_BALANCE (cpt_daily_balance_get_type ())
CPT_DECLARE_RECORD (CptDailyBalance, cpt_daily_balance, DAILY_BALANCE)

/* An account's "balances" (oldest first) and "months" (newest first). */
#define CPT_TYPE_ACCOUNT_HISTORY (cpt_account_history_get_type ())
CPT_DECLARE_RECORD (CptAccountHistory, cpt_account_history, ACCOUNT_HISTORY)

/* @kind: a word of the notice's "kind". @message: (transfer full). Returns: (transfer full) */
CptLibraryNotice *cpt_library_notice_new (const char *kind, CptDate date, char *message);

/* For a file that holds another number of movements than the service said. Returns: (transfer full) */
CptLibraryNotice *cpt_library_notice_new_miscount (CptDate date, gint64 n_announced, gint64 n_read);

/* Puts @file after its message, which a long name would push out of sight. */
void cpt_library_notice_name_file (CptLibraryNotice *self, const char *file);

/* Whether it calls for the agent's attention; a deletion that was tied to its movement does not. */
gboolean cpt_library_notice_is_warning (CptLibraryNotice *self);

/* Returns: (transfer full) (nullable): the first few messages, a line each. */
char *cpt_library_notices_join (GListModel *notices);

/* Computes "Deleted on…" for a record that has a "deleted-at". Returns: (transfer full) (nullable) */
char *cpt_compute_deletion_name (CptRecord *record);

/* Computes the end of a record's "account", after its "nickname" or else its "holder". Returns: (transfer
 * full) (nullable) */
char *cpt_compute_account_title (CptRecord *record);

G_END_DECLS
