/* Endings that could not be written, as JSON that another process of the same login can write.
 *
 * The journal's signal "unwritten" (JsonNode) gives each of them once. The journal still tries again by
 * itself, for as long as it lives. */

#pragma once

#include "core/cpt-json.h"
#include "store/shared/cpt-journal.h"

G_BEGIN_DECLS

/* Returns: (transfer none): a text that no other ending has. */
const char *cpt_late_ending_get_key (JsonNode *late);

/* Writes @late as the process that sent its change, within a CPT_DB_WRITE job of a server. A second time
 * changes nothing. *@changed: (transfer full) (nullable): for cpt_journal_announce(), after the commit.
 * Returns: whether it is no longer needed; FALSE without an error when it is another login's to write. */
gboolean cpt_journal_write_late_ending (CptJournal *self, CptTxn *txn, JsonNode *late,
                                        CptJournalEntry **changed, GError **error);

G_END_DECLS
