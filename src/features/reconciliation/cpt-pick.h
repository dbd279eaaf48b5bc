/* What is selected on the workbench, and what a decision about it would be. */

#pragma once

#include "features/reconciliation/cpt-act.h"

G_BEGIN_DECLS

/* Each array here is (element-type guint32), unless it says otherwise. */

typedef struct
{
  guint count;
  GArray *totals; /* of CptMoney */
} CptPickSide;

typedef struct
{
  CptBoard *board;
  GArray *groups; /* (nullable): when whole groups are picked, an item of each */
  GArray *items;  /* all of them */
  CptPickSide movements, entries;
  GArray *differences;   /* of CptMoney */
  gboolean is_undecided; /* rivals: all of them, or those of one side only */
} CptPick;

/* Each returns (transfer full). @items: (nullable) */
CptPick *cpt_pick_new (CptBoard *board, const GArray *items);

/* @members: those that are picked among the rivals of one group; the only item of the other side goes with
 * them. Without any, the @groups are picked whole. */
CptPick *cpt_pick_new_in_groups (CptBoard *board, const GArray *groups, const GArray *members);

void cpt_pick_free (CptPick *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptPick, cpt_pick_free)

/* Returns: an act that borrows its items from @self. Matching several groups takes one act each instead:
 * see cpt_board_list_confirmations(). */
CptAct cpt_pick_get_act (const CptPick *self, CptActKind kind);
gboolean cpt_pick_has_several_groups (const CptPick *self);

/* As cpt_act_check_items(). Rivals are matched only once they are picked on both sides. */
gboolean cpt_pick_check (const CptPick *self, CptActKind kind, GError **error);

/* Returns: (transfer full): the entries of @entry's batch and account that are still to match. */
GArray *cpt_board_list_batch (CptBoard *board, guint32 entry);

/* Returns: (transfer full): an item of each decision that @acts added, on their way from @before to @after.
 */
GArray *cpt_board_list_decided (CptBoard *before, CptBoard *after, const CptAct *acts, guint n_acts);

/* Turns @positions among @former into those of the same items among @items, or into CPT_NO_ITEM. */
void cpt_items_follow (CptItems *items, CptItems *former, GArray *positions);
guint32 cpt_items_follow_one (CptItems *items, CptItems *former, guint32 position);

G_END_DECLS
