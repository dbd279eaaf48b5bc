#pragma once

#include "store/library/cpt-library.h"
#include "store/library/cpt-running-balances.h"

G_BEGIN_DECLS

/* What a search found: a GListModel of CptLibraryMovement that holds only ids. A row that is not loaded
 * yet is a record with its "id" alone, which fills itself in a moment later.
 *
 * Signal "failed" (GError): some rows could not be read. */
#define CPT_TYPE_MOVEMENT_RESULTS (cpt_movement_results_get_type ())
G_DECLARE_FINAL_TYPE (CptMovementResults, cpt_movement_results, CPT, MOVEMENT_RESULTS, GObject)

/* @marked: for each id that a deletion may stand for, whether that is certain. */
CptMovementResults *cpt_movement_results_new (CptLibrary *library, GArray *ids, GListModel *first,
                                              GListModel *totals, GHashTable *marked, GArray *balances);

/* Where the movements' states come from. */
typedef struct
{
  /* It may be called on any thread. Returns: (nullable): static. */
  const CptChoice *(*find) (gpointer source, gint64 id);
  gpointer source; /* (nullable): a GObject that never changes; NULL for no states */
} CptMovementStates;

/* Gives the rows their "state", now and as they load. It keeps the source. */
void cpt_movement_results_set_states (CptMovementResults *self, CptMovementStates states);
CptMovementStates cpt_movement_results_get_states (CptMovementResults *self);

/* Does the same for a @movement that was read apart. */
void cpt_movement_results_give_state (CptMovementResults *self, CptLibraryMovement *movement);

/* Each getter returns (transfer none). */

CptLibrary *cpt_movement_results_get_library (CptMovementResults *self);
/* The rows that came with the search. */
GListModel *cpt_movement_results_get_first (CptMovementResults *self);

/* One for each row, for cpt_library_get_movements_async(). */
const gint64 *cpt_movement_results_get_ids (CptMovementResults *self);

/* See cpt-running-balances.h. They are empty unless the search was for one statement. */
GArray *cpt_movement_results_get_balances (CptMovementResults *self);

/* Whether any row is deleted, or perhaps deleted. */
gboolean cpt_movement_results_has_deletions (CptMovementResults *self);

/* Returns: (transfer full): on one line. */
char *cpt_movement_results_describe_totals (CptMovementResults *self);

G_END_DECLS
