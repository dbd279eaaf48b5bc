/* One board for all who ask in the same turn of the main loop, as Today's cards do. It is read after they
 * have asked, so it is as fresh as one of their own. */

#pragma once

#include "features/reconciliation/cpt-board-size.h"
#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* Whether a board of that size is worth reading. */
typedef gboolean (*CptBoardNeed) (const CptBoardSize *size);

void cpt_board_share_async (CptDesk *desk, CptBoardNeed need, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): NULL without an error when the caller had no need of it. */
CptBoard *cpt_board_share_finish (GAsyncResult *result, GError **error);

G_END_DECLS
