#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* A list of any length that holds only positions, and makes a record when it is asked for one.
 * @items: (element-type guint32): it keeps a reference. @type: CPT_TYPE_ITEM_RECORD or CPT_TYPE_GROUP_RECORD.
 * Returns: (transfer full) */
GListModel *cpt_board_rows_new (CptBoard *board, GArray *items, GType type);

G_END_DECLS
