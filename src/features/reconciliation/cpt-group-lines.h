/* Groups as a table to export. A line has a movement and the entry that goes with it. Where one item goes
 * with several, it is named on each of their lines, but its amount is on the first only, so that columns add
 * up. Where both sides have several, each item has a line of its own. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_TYPE_GROUP_LINE (cpt_group_line_get_type ())
CPT_DECLARE_RECORD (CptGroupLine, cpt_group_line, GROUP_LINE)

/* @groups: (element-type guint32): an item of each.
 * Returns: (transfer full): it never changes, and makes a CptGroupLine when it is asked for one. */
GListModel *cpt_group_lines_new (CptBoard *board, const GArray *groups);

G_END_DECLS
