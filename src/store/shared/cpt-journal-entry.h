#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_OUTCOME_SENDING,
  CPT_OUTCOME_DONE,
  CPT_OUTCOME_REFUSED,
  CPT_OUTCOME_NOT_SENT, /* no connection was made */
  CPT_OUTCOME_WAITING,  /* the customer must confirm */
  CPT_OUTCOME_UNKNOWN,
} CptOutcome;

/* What gave an entry its outcome, when its own request did not. */
typedef enum
{
  CPT_SETTLER_NONE,
  CPT_SETTLER_READ_BACK,
  CPT_SETTLER_CALLBACK,
  CPT_SETTLER_AGENT,
} CptSettler;

/* A "field" that an edit took from "old" to "new". */
#define CPT_TYPE_FIELD_CHANGE (cpt_field_change_get_type ())
CPT_DECLARE_RECORD (CptFieldChange, cpt_field_change, FIELD_CHANGE)

/* One change that this desk made or tried. The values of its "changes" are erased with its "customer". */
#define CPT_TYPE_JOURNAL_ENTRY (cpt_journal_entry_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptJournalEntry, cpt_journal_entry, CPT, JOURNAL_ENTRY, CptRecord)

/* The store knows no service. A subclass from a higher layer says how their entries read. */
struct _CptJournalEntryClass
{
  CptRecordClass parent_class;

  /* Both are optional, and return (nullable). */

  /* What an unknown outcome means, translated, where the usual sentence would mislead. */
  const char *(*explain_unknown) (CptJournalEntry *self);
  /* For an entry that has a target. Returns: (transfer full) */
  char *(*locate) (CptJournalEntry *self);
};

/* Gives a subclass the choices of "service" and "action". Both tables must last. */
void cpt_journal_entry_class_set_labels (CptJournalEntryClass *klass, const CptChoice *services,
                                         const CptChoice *actions);

const char *cpt_outcome_to_word (CptOutcome outcome);
/* Returns: (nullable) */
const char *cpt_settler_to_word (CptSettler settler);
CptOutcome cpt_journal_entry_get_outcome (CptJournalEntry *self);

/* Whether it was sent to no service, and its action starts with @prefix. */
gboolean cpt_journal_entry_is_of_family (CptJournalEntry *self, const char *prefix);

/* What its service stored to recognise the change later. Returns: (transfer none) (nullable) */
JsonNode *cpt_journal_entry_get_evidence (CptJournalEntry *self);

/* For an ending hook: FALSE when the server has already said that its customer is not erased. */
gboolean cpt_journal_entry_may_be_of_erased (CptJournalEntry *self);

/* How long it had been as it is when it was listed, on the database's clock. Returns: 0 for one that no list
 * gave. */
GTimeSpan cpt_journal_entry_get_age (CptJournalEntry *self);

/* What the outcome means for the agent, translated. */
const char *cpt_journal_entry_explain (CptJournalEntry *self);

/* Returns: (transfer full) (nullable): where the window shows its record, as "SECTION/ID". */
char *cpt_journal_entry_dup_location (CptJournalEntry *self);

/* For a change whose reply may give another target or amount. The entry then has "requested-target" or
 * "requested-amount". Returns: (transfer full): the intent's evidence. */
JsonNode *cpt_journal_evidence_of_request (const char *target, const CptMoney *amount);
gboolean cpt_journal_entry_differs_from_request (CptJournalEntry *self);

G_END_DECLS
