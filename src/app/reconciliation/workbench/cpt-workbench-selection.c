/* What the Matching tab shows of the selection. */

#include <glib/gi18n.h>

#include "app/reconciliation/workbench/cpt-workbench-private.h"

CptWorkbenchSide
cpt_workbench_get_current_side (CptWorkbenchPage *self)
{
  if (cpt_workbench_rows_get_current (cpt_workbench_get_rows (self, self->side)) != CPT_NO_ITEM)
    return self->side;
  return cpt_workbench_rows_get_current (cpt_workbench_get_rows (self, CPT_SIDE_SECOND)) != CPT_NO_ITEM
             ? CPT_SIDE_SECOND
             : CPT_SIDE_FIRST;
}

/* What stands in the way of matching, and what is selected out of sight. */
static void
show_verdict (CptWorkbenchPage *self, guint n_hidden)
{
  const CptPick *pick = self->pick;
  g_autoptr (GError) error = NULL;
  g_autofree char *hidden = g_strdup_printf (
      ngettext ("The filter hides %u selected row.", "The filter hides %u selected rows.", n_hidden),
      n_hidden);

  if (pick != NULL && (pick->items->len > 1 || pick->is_undecided) && self->view != CPT_VIEW_DONE)
    cpt_pick_check (pick, CPT_ACT_MATCH, &error);
  cpt_label_show (self->verdict, error != NULL ? error->message : n_hidden > 0 ? hidden : NULL);
}

static guint
count_hidden (const CptListing *listing, const GArray *items)
{
  guint n_hidden = 0;

  for (guint i = 0; i < items->len; i++)
    n_hidden += cpt_listing_find_row (listing, g_array_index (items, guint32, i)) == CPT_NO_ROW;
  return n_hidden;
}

void
cpt_workbench_follow (CptWorkbenchPage *self)
{
  CptWorkbenchList *const *lists = self->lists[self->view];
  const CptListing *first = cpt_workbench_rows_get_listing (cpt_workbench_get_rows (self, CPT_SIDE_FIRST));
  const CptListing *second = cpt_workbench_rows_get_listing (cpt_workbench_get_rows (self, CPT_SIDE_SECOND));
  g_autoptr (GArray) some = cpt_workbench_rows_dup_selected (cpt_workbench_get_rows (self, CPT_SIDE_FIRST));
  g_autoptr (GArray) others =
      cpt_workbench_rows_dup_selected (cpt_workbench_get_rows (self, CPT_SIDE_SECOND));
  CptWorkbenchSide side = cpt_workbench_get_current_side (self);
  const CptListing *current = side == CPT_SIDE_FIRST ? first : second;
  guint n_hidden = count_hidden (first, some) + count_hidden (second, others);

  if (first != NULL)
    cpt_workbench_show_counts (self, first);
  if (first != NULL && self->view != CPT_VIEW_OPEN && !cpt_workbench_list_is_behind (lists[CPT_SIDE_FIRST]))
    cpt_workbench_list_show (lists[CPT_SIDE_SECOND], first->board, first->scope.account,
                             some->len == 1 ? g_array_index (some, guint32, 0) : CPT_NO_ITEM, FALSE);
  g_clear_pointer (&self->pick, cpt_pick_free);
  if (first != NULL &&
      (others->len == 0 || cpt_board_get_items (first->board) == cpt_board_get_items (second->board)))
    self->pick = self->view == CPT_VIEW_OPEN
                     ? cpt_pick_new (first->board, g_array_append_vals (some, others->data, others->len))
                     : cpt_pick_new_in_groups (first->board, some, others);
  cpt_workbench_bar_show (self->bar, self->view, self->pick, cpt_adaptive_is_narrow (self->adaptive));
  show_verdict (self, n_hidden);
  cpt_workbench_detail_show (self->detail, current != NULL ? current->board : NULL,
                             cpt_workbench_rows_get_current (cpt_workbench_get_rows (self, side)),
                             side == CPT_SIDE_FIRST && self->view != CPT_VIEW_OPEN);
  cpt_workbench_update_actions (self);
}
