#pragma once

#include "features/reconciliation/cpt-act.h"

G_BEGIN_DECLS

/* A group is locked once all its items are within a closed period of one of their accounts.
 * Returns: the last closed day, or 0 when it would not be. */
CptDate cpt_board_find_closed_day (CptBoard *board, const guint32 *items, guint n_items);

gboolean cpt_act_spans_accounts (const CptAct *self, CptBoard *board);

G_END_DECLS
