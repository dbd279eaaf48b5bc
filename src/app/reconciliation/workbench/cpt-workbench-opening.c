/* Locations: a view's name, "movement/KEY", "entry/ID", or a payment's id. */

#include <glib/gi18n.h>
#include <string.h>

#include "app/reconciliation/workbench/cpt-workbench-private.h"
#include "features/reconciliation/cpt-reconciler.h"

/* The keys work only while the focus is on the page, and its rows may be a while coming. */
static void
turn_to (CptWorkbenchPage *self, CptWorkbenchView view)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->tabs[view]));
  gtk_toggle_button_set_active (self->tabs[view], TRUE);
}

/* A proposal that comes selected was not picked by the agent, so Ctrl+Z must not reject it. */
void
cpt_workbench_enter (CptWorkbenchPage *self, CptWorkbenchView view)
{
  turn_to (self, view);
  if (cpt_workbench_rows_get_current (cpt_workbench_get_rows (self, CPT_SIDE_FIRST)) == CPT_NO_ITEM &&
      view == CPT_VIEW_PROPOSALS)
    self->is_picked = FALSE;
  cpt_workbench_list_enter (self->lists[view][CPT_SIDE_FIRST], view == CPT_VIEW_PROPOSALS);
}

void
cpt_workbench_reveal (CptWorkbenchPage *self, CptWorkbenchView view, CptBoard *board, const GArray *items)
{
  guint32 item = g_array_index (items, guint32, 0);
  gboolean is_entry = !cpt_item_is_movement (cpt_items_get (cpt_board_get_items (board), item));

  turn_to (self, view);
  if (view == CPT_VIEW_OPEN)
    gtk_toggle_button_set_active (self->only_set_aside, FALSE);
  else
    cpt_workbench_list_show (self->lists[view][CPT_SIDE_SECOND], board,
                             cpt_reconciliation_page_get_account (self), item, FALSE);
  self->side = view == CPT_VIEW_OPEN && !is_entry ? CPT_SIDE_FIRST : CPT_SIDE_SECOND;
  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES; side++)
    cpt_workbench_list_reveal (self->lists[view][side], board, items,
                               side == (view == CPT_VIEW_OPEN ? self->side : CPT_SIDE_FIRST));
  cpt_workbench_follow (self);
}

/* Of the entries that have one id, that of the account in view comes first. */
static guint32
find_item (CptWorkbenchPage *self, CptItems *items, const char *id)
{
  if (g_str_has_prefix (id, "movement/"))
    return cpt_items_find_key (items, id + strlen ("movement/"));

  g_autoptr (GArray) found =
      cpt_items_find_entries (items, id + (g_str_has_prefix (id, "entry/") ? strlen ("entry/") : 0));
  for (guint i = 0; i < found->len; i++)
    if (cpt_items_get (items, g_array_index (found, guint32, i))->account ==
        cpt_reconciliation_page_get_account (self))
      return g_array_index (found, guint32, i);
  return found->len > 0 ? g_array_index (found, guint32, 0) : CPT_NO_ITEM;
}

static gboolean
open_item (CptWorkbenchPage *self, const char *id)
{
  static const CptWorkbenchView homes[] = { [CPT_GROUP_OPEN] = CPT_VIEW_OPEN,
                                            [CPT_GROUP_PROPOSED] = CPT_VIEW_PROPOSALS,
                                            [CPT_GROUP_MATCHED] = CPT_VIEW_DONE,
                                            [CPT_GROUP_EXPLAINED] = CPT_VIEW_DONE };
  CptBoard *board = cpt_reconciliation_page_get_board (self);
  CptItems *items = cpt_board_get_items (board);
  guint32 item = find_item (self, items, id), account = cpt_reconciliation_page_get_account (self);

  if (item == CPT_NO_ITEM)
    return FALSE;
  if (account != CPT_NO_ACCOUNT && account != cpt_items_get (items, item)->account)
    cpt_reconciliation_page_choose_account (
        self, cpt_items_get_account (items, cpt_items_get (items, item)->account)->key);

  g_autoptr (GArray) one = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (guint32)), item);
  self->is_picked = TRUE;
  cpt_workbench_reveal (self, homes[cpt_groups_get_state (cpt_board_get_groups (board), item)], board, one);
  cpt_section_set_id (gtk_widget_get_ancestor (GTK_WIDGET (self), CPT_TYPE_SECTION), id);
  return TRUE;
}

void
cpt_workbench_open (CptReconciliationPage *page, const char *id)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (page);

  g_clear_pointer (&self->sought, g_free);
  g_clear_pointer (&self->sought_among, cpt_items_unref);
  for (CptWorkbenchView view = 0; view < CPT_N_VIEWS; view++)
    if (g_str_equal (id, cpt_workbench_name_view (view)))
      {
        turn_to (self, view);
        return;
      }
  if (open_item (self, id))
    return;

  /* It may be newer than the board. */
  self->sought = g_strdup (id);
  self->sought_among = cpt_items_ref (cpt_board_get_items (cpt_reconciliation_page_get_board (self)));
  cpt_reconciler_invalidate (cpt_reconciler_get (cpt_widget_get_desk (self)), CPT_STALE_ITEMS);
}

/* It may still come after that second reading, as while statements are being fetched. */
void
cpt_workbench_seek_again (CptWorkbenchPage *self)
{
  if (self->sought == NULL ||
      self->sought_among == cpt_board_get_items (cpt_reconciliation_page_get_board (self)))
    return;

  g_autofree char *id = g_steal_pointer (&self->sought);
  g_autoptr (CptItems) first_tried = g_steal_pointer (&self->sought_among);
  if (open_item (self, id))
    return;
  self->sought = g_steal_pointer (&id);
  if (first_tried != NULL)
    cpt_toast (self, _ ("This is not among the movements and entries to reconcile."));
}
