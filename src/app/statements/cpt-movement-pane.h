/* All that is known of one CptFileMovement or CptLibraryMovement. Signal "close". */

#pragma once

#include "app/widgets/cpt-detail.h"

G_BEGIN_DECLS

#define CPT_TYPE_MOVEMENT_PANE (cpt_movement_pane_get_type ())
G_DECLARE_FINAL_TYPE (CptMovementPane, cpt_movement_pane, CPT, MOVEMENT_PANE, CptDetail)

/* What the agent searched for. The next batch opens on its payments that hold @words (nullable). */
void cpt_movement_pane_set_words (CptMovementPane *self, const char *words);

G_END_DECLS
