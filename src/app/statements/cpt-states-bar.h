/* Keeps the states of a search's results up to date while it is in view. It shows nothing, unless the library
 * is so large that they wait to be asked for, or they cannot be read. */

#pragma once

#include <adwaita.h>

#include "store/library/cpt-movement-results.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATES_BAR (cpt_states_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptStatesBar, cpt_states_bar, CPT, STATES_BAR, AdwBin)

/* @opened: (nullable): a movement that shows beside @results. */
void cpt_states_bar_follow (CptStatesBar *self, CptMovementResults *results, CptLibraryMovement *opened);

G_END_DECLS
