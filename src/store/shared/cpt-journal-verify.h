/* Tells whether the journal's history is whole. docs/journal.md says what that proves. */

#pragma once

#include "store/shared/cpt-journal.h"

G_BEGIN_DECLS

/* "entries" and "digest"; "set-aside" when some entries are of a server that is no longer used. */
#define CPT_TYPE_JOURNAL_SEAL (cpt_journal_seal_get_type ())
CPT_DECLARE_RECORD (CptJournalSeal, cpt_journal_seal, JOURNAL_SEAL)

/* It reads a slice at a time, so changes go on meanwhile. @digest: (nullable): an earlier one, as it was
 * typed. */
void cpt_journal_verify_async (CptJournal *self, const char *digest, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data);

/* Fails with CPT_ERROR_CONFLICT when history was changed or no longer holds that digest, and with
 * CPT_ERROR_INVALID when it is no digest. Returns: (transfer full) (nullable) */
CptJournalSeal *cpt_journal_verify_finish (CptJournal *self, GAsyncResult *result, GError **error);

G_END_DECLS
