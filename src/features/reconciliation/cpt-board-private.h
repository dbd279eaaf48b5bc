#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* What the items were made from. */
typedef struct
{
  CptItems *items;
  GPtrArray *book_files, *payments;
} CptBoardSources;

/* It takes a reference to each of @sources and to @terms. @groups: (transfer full). It blocks. */
CptBoard *cpt_board_new (const CptBoardSources *sources, CptTerms *terms, CptGroups *groups);

/* Returns: (transfer none) */
const CptBoardSources *cpt_board_get_sources (CptBoard *self);
void cpt_board_sources_clear (CptBoardSources *self);

/* The sources (cpt-item-sources.c). Both block. */

/* In a job of the library. */
gboolean cpt_items_read_movements (CptItems *items, CptTxn *library, GError **error);

/* In a job of the shared store: the imported books, the followed payments and the fundings. It fills @self.
 */
gboolean cpt_board_sources_read_entries (CptBoardSources *self, CptTxn *txn, const CptTerms *terms,
                                         GError **error);

/* What was just stored. */
typedef struct
{
  GHashTable *removed; /* of the CptStoredDecision of the board's terms */
  GPtrArray *added;    /* of CptStoredDecision */
  GPtrArray *notes;    /* of CptItemNote */
  GArray *touched;     /* of guint32: the items that were chosen, or whose decision was removed */
} CptAmendment;

/* Works out only what @amendment touches, and what is tied to that. It blocks. Returns: (transfer full) */
CptBoard *cpt_board_amend (CptBoard *self, const CptAmendment *amendment);

G_END_DECLS
