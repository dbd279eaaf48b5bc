/* Why something is blocked, as a word that the journal keeps beside the agent's own. */

#pragma once

#include "store/shared/cpt-intent.h"

G_BEGIN_DECLS

/* What an unfreezing may undo. */
#define CPT_CAUSE_FREEZE "freeze"

/* Call it once @intent has its evidence, which keeps the word. */
void cpt_intent_set_cause (CptIntent *intent, const char *cause);

gboolean cpt_journal_entry_has_cause (CptJournalEntry *entry, const char *cause);

G_END_DECLS
