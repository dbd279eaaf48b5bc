/* Blocks or unblocks the users selected in the CptRecordList of its "list" property. It shows once there are
 * two. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_SELECTION_BAR (cpt_selection_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptSelectionBar, cpt_selection_bar, CPT, SELECTION_BAR, GtkBox)

G_END_DECLS
