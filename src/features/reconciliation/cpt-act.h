/* What a person does on a board. The window and the command line both ask here what is allowed. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ACT_MATCH,     /* makes one group of the items; a difference needs a category */
  CPT_ACT_EXPLAIN,   /* each movement, with a category */
  CPT_ACT_SET_ASIDE, /* each item, with a reason */
  CPT_ACT_UNDO,      /* the group of each item: removes its decision, or takes it away from the rules */
  CPT_ACT_ANNOTATE,  /* gives each item the text as its note; an empty one takes the note away */
} CptActKind;

typedef struct
{
  CptActKind kind;
  const guint32 *items;
  guint n_items;
  const char *category; /* (nullable) */
  const char *text;     /* (nullable): the reason, or the note */
} CptAct;

/* Returns: (transfer full) (element-type CptAct): empty. It owns copies of the acts that are added. */
GArray *cpt_acts_new (void);
void cpt_acts_add (GArray *acts, const CptAct *act);

/* Whether the items can take that kind of act, whatever its category and its text. Fails with
 * CPT_ERROR_INVALID, or CPT_ERROR_TOO_LARGE. */
gboolean cpt_act_check_items (const CptAct *self, CptBoard *board, GError **error);

/* The same, and whether it has the category or the reason that it needs. CPT_DETAIL_FIELD then names what it
 * lacks. */
gboolean cpt_act_check (const CptAct *self, CptBoard *board, GError **error);

/* Its movements less its entries, with the decimals of their accounts. */
gint64 cpt_act_get_difference (const CptAct *self, CptBoard *board);

/* Whether @group is a proposal that can be confirmed as it is, with others: it has no rival and no
 * difference, and is not within a closed period. */
gboolean cpt_board_is_clear (CptBoard *board, const CptGroup *group);

/* @groups: an item of each. Returns: (transfer full) (element-type CptAct): a match for each that is clear.
 */
GArray *cpt_board_list_confirmations (CptBoard *board, const guint32 *groups, guint n_groups);

/* Stores all of @acts with their journal entries, or none. It fails as cpt_act_check() does, and with
 * CPT_ERROR_CONFLICT when someone has decided about one of the items since @board was read. */
void cpt_board_act_async (CptDesk *desk, CptBoard *board, const CptAct *acts, guint n_acts,
                          GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the board that follows. The desk's CptReconciler has it too. */
CptBoard *cpt_board_act_finish (GAsyncResult *result, GError **error);

G_END_DECLS
