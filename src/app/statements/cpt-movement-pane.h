/* All that is known of one CptMovement. Signal "close". */

#pragma once

#include "app/widgets/cpt-detail.h"

G_BEGIN_DECLS

#define CPT_TYPE_MOVEMENT_PANE (cpt_movement_pane_get_type ())
G_DECLARE_FINAL_TYPE (CptMovementPane, cpt_movement_pane, CPT, MOVEMENT_PANE, CptDetail)

G_END_DECLS
