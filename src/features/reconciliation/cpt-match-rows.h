/* Says where each payment of a board stands. It takes two steps, since the rows hold whole movements of the
 * library. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

typedef struct _CptMatchRows CptMatchRows;

/* @board must outlive it. Its payments become the rows, so nobody else may have it. */
CptMatchRows *cpt_match_rows_new (CptBoard *board);
void cpt_match_rows_free (CptMatchRows *self);

/* Returns: (transfer none) (element-type gint64) */
const GArray *cpt_match_rows_get_movement_ids (const CptMatchRows *self);

/* @movements: one for each of those ids. Returns: (transfer full): of CptMatch. */
GListModel *cpt_match_rows_finish (const CptMatchRows *self, GListModel *movements);

G_END_DECLS
