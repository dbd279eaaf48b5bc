/* Gives the library's movements the state that they have on a board. */

#pragma once

#include "features/reconciliation/cpt-board.h"
#include "store/library/cpt-movement-results.h"

G_BEGIN_DECLS

/* @board: (nullable): of the library as @results found it. NULL takes the states away. */
void cpt_movement_results_follow_board (CptMovementResults *results, CptBoard *board);

G_END_DECLS
