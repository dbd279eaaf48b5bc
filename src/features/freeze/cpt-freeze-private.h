#pragma once

#include "features/cases/cpt-case-work.h"
#include "features/freeze/cpt-freeze.h"
#include "features/freeze/cpt-holding-private.h"

G_BEGIN_DECLS

/* Indexed by CptFreezeDirection. */
extern const CptChoice cpt_freeze_directions[];

/* Returns: (transfer full) (element-type CptHolding) */
GPtrArray *cpt_freeze_dup_items (CptFreeze *self);

CptFreezePhase cpt_freeze_get_phase (CptFreeze *self);

/* Whether nothing is left to send, has failed or was not read. */
gboolean cpt_freeze_lacks_nothing (CptFreeze *self);

/* The ledger: what the journal knows of a freeze (cpt-freeze-ledger.c). Each call with a @txn blocks. */

/* What the present freeze did to one record, and what happened to it since. */
typedef struct
{
  char *key;
  CptJournalEntry *block; /* the freeze's latest, whatever its outcome */
  gboolean is_made;       /* one of them is done */
  char *former_state;     /* (nullable): just before that one */
  CptJournalEntry *later; /* (nullable): a change of state since, which takes it out of the freeze's hands */
  CptJournalEntry *unsettled; /* (nullable) */
  gboolean is_lost;           /* a card that was declared lost or stolen, and not activated since */
} CptFreezeHold;

typedef struct
{
  CptFreezeStanding *standing;
  GPtrArray *holds;
  char *case_id; /* (nullable) */
} CptFreezeLedger;

/* Returns: (transfer full) (nullable) */
CptFreezeStanding *cpt_freeze_standing_load (CptTxn *txn, const char *user_id, GError **error);
CptFreezeLedger *cpt_freeze_ledger_load (CptTxn *txn, const char *user_id, GError **error);

void cpt_freeze_ledger_free (CptFreezeLedger *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptFreezeLedger, cpt_freeze_ledger_free)

/* @key: (nullable). Returns: (transfer none) (nullable) */
const CptFreezeHold *cpt_freeze_ledger_find (const CptFreezeLedger *self, const char *key);

/* If an unsettled entry of @self (nullable) stands in the way, says so on @item. */
gboolean cpt_freeze_hold_stops (const CptFreezeHold *self, CptHolding *item);

/* For the card that has this @key and journal @target. Returns: (transfer full) (nullable):
 * its latest deactivation for one of @causes, unless it was activated since. */
CptJournalEntry *cpt_card_find_blocking (CptTxn *txn, const char *key, const char *target,
                                         const char *const *causes, GError **error);

/* Marks: the entries that begin and complete, and the notes on cases (cpt-freeze-marks.c). Both block, and
 * return (transfer full) (nullable) where the customer then stands. The second also sets "complete" and
 * "case" on @result. */

CptFreezeStanding *cpt_freeze_mark_beginning (const CptCaseWork *work, CptFreeze *review,
                                              CptFreezeOrder *order, GError **error);
CptFreezeStanding *cpt_freeze_mark_end (const CptCaseWork *work, CptFreeze *result, CptFreezeOrder *order,
                                        GError **error);

/* Returns: (transfer full) (nullable) (element-type CptCase): the customer's open frauds and deaths. */
GPtrArray *cpt_freeze_find_cases (CptTxn *txn, const char *user_id, GError **error);

/* Reads each record that the freeze changed, and decides on it (cpt-unfreeze-plan.c). @ledger must last until
 * @task (transfer full), whose source is the desk, ends with a GPtrArray of CptHolding. @user: their line. */
void cpt_unfreeze_plan (GTask *task, const CptFreezeLedger *ledger, CptHolding *user);

G_END_DECLS
