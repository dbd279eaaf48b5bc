/* Keeps the window's board up to date, for as long as something shows it.
 *
 * Signal "changed": the board or the error is another. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_TYPE_RECONCILER (cpt_reconciler_get_type ())
G_DECLARE_FINAL_TYPE (CptReconciler, cpt_reconciler, CPT, RECONCILER, GObject)

/* Returns: (transfer none) */
CptReconciler *cpt_reconciler_get (CptDesk *desk);

/* Both (transfer none) (nullable). After a failure there is no board, since the last one may no longer be
 * true. */
CptBoard *cpt_reconciler_get_board (CptReconciler *self);
const GError *cpt_reconciler_get_error (CptReconciler *self);

/* Returns: (transfer none) (nullable): the board, unless its items are about to be read again. The library's
 * ids may then stand for other movements. */
CptBoard *cpt_reconciler_get_current_board (CptReconciler *self);

/* It reads only between these two, which nest. */
void cpt_reconciler_watch (CptReconciler *self);
void cpt_reconciler_unwatch (CptReconciler *self);

typedef enum
{
  CPT_STALE_NOTHING,
  CPT_STALE_TERMS, /* decisions, notes, rules, categories or periods */
  CPT_STALE_ITEMS, /* books, an account's settings, or anything */
} CptStaleness;

/* Says that this process changed something. It hears by itself of the library, the payments and colleagues.
 */
void cpt_reconciler_invalidate (CptReconciler *self, CptStaleness staleness);

/* For cpt_board_act_async(): shows @board (nullable after a failure), if it follows from the one that is
 * showing. */
void cpt_reconciler_follow (CptReconciler *self, CptBoard *former, CptBoard *board);

G_END_DECLS
