/* Finds what agents wrote, on a customer or on a case. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* A note's "text", "agent" and time "at"; its "user-id"; and for that of a case, the "case" and its
 * "customer". */
#define CPT_TYPE_FOUND_NOTE (cpt_found_note_get_type ())
CPT_DECLARE_RECORD (CptFoundNote, cpt_found_note, FOUND_NOTE)

/* Returns: (transfer full) (nullable): of CptFoundNote: the latest @limit that have each of @words. */
GListModel *cpt_note_search (CptTxn *txn, const char *words, guint limit, GError **error);

G_END_DECLS
