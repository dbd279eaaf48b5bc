/* An account's statements as they stand, and the conflicts among them. It blocks. */

#pragma once

#include "store/library/chain/cpt-chain.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

typedef struct
{
  CptLibraryStatement *record;
  gint64 id, file, frame;
  CptProof proof;
  CptDate first_day, last_day;
  CptDate disputed_day; /* 0 unless it is set aside */
  gboolean is_copy;     /* of a statement in an earlier file */
  gboolean is_settled;  /* an agent has chosen a statement that is believed over it */
  guint n_unconfirmed;
} CptStatementRow;

/* Returns: (transfer full) (nullable) (element-type CptStatementRow): by where they end, oldest first. */
GPtrArray *cpt_statement_rows_read (CptTxn *txn, gint64 account, GError **error);

/* Both are arrays of CptStatementRow, copies included, which the rows' own array must outlast. */
typedef struct
{
  GPtrArray *set_aside; /* each follows on from the one before */
  GPtrArray *believed;  /* on the days on which those failed */
} CptConflict;

/* Returns: (transfer full) (element-type CptConflict) */
GPtrArray *cpt_conflicts_find (const GPtrArray *rows);

gint64 cpt_conflict_get_id (const CptConflict *self);
gboolean cpt_conflict_is_settled (const CptConflict *self);

/* Both return (transfer full). */
CptLibraryConflict *cpt_conflict_to_record (const CptConflict *self, gint64 account);
CptLibraryNotice *cpt_conflict_to_notice (const CptConflict *self);

G_END_DECLS
