#include "features/reconciliation/cpt-movement-states.h"

#include "features/reconciliation/cpt-board-records.h"

static const CptChoice *
find_state (gpointer board, gint64 id)
{
  guint32 item = cpt_items_find_row (cpt_board_get_items (board), id);

  return item != CPT_NO_ITEM ? &cpt_group_states[cpt_groups_get_state (cpt_board_get_groups (board), item)]
                             : NULL;
}

void
cpt_movement_results_follow_board (CptMovementResults *results, CptBoard *board)
{
  cpt_movement_results_set_states (results, (CptMovementStates){ find_state, board });
}
