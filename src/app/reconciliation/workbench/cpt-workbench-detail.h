/* Under the lists: why the selected item or group has its state, and where it leads. */

#pragma once

#include <adwaita.h>

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_TYPE_WORKBENCH_DETAIL (cpt_workbench_detail_get_type ())
G_DECLARE_FINAL_TYPE (CptWorkbenchDetail, cpt_workbench_detail, CPT, WORKBENCH_DETAIL, GtkBox)

/* It hides for CPT_NO_ITEM. @is_group: it leads to the group's only movement and its only payment. */
void cpt_workbench_detail_show (CptWorkbenchDetail *self, CptBoard *board, guint32 item, gboolean is_group);

G_END_DECLS
