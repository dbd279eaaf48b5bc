/* The Matching tab's actions and their keys. */

#include <glib/gi18n.h>

#include "app/reconciliation/rules/cpt-site-rule-form.h"
#include "app/reconciliation/workbench/cpt-workbench-private.h"
#include "app/search/cpt-record-pdf.h"
#include "app/widgets/cpt-change-lock.h"
#include "features/reconciliation/cpt-board-records.h"

static const char *const decisions[] = {
  [CPT_ACT_MATCH] = "bench.match",         [CPT_ACT_EXPLAIN] = "bench.explain",
  [CPT_ACT_SET_ASIDE] = "bench.set-aside", [CPT_ACT_UNDO] = "bench.undo",
  [CPT_ACT_ANNOTATE] = "bench.annotate",
};

const char *
cpt_workbench_name_act (CptActKind kind)
{
  return decisions[kind];
}

/* The item that the detail shows, on the pick's board; or CPT_NO_ITEM. */
static guint32
get_current (CptWorkbenchPage *self)
{
  return self->pick != NULL ? cpt_workbench_rows_get_current (
                                  cpt_workbench_get_rows (self, cpt_workbench_get_current_side (self)))
                            : CPT_NO_ITEM;
}

static const CptItem *
get_item (CptWorkbenchPage *self, guint32 item)
{
  return cpt_items_get (cpt_board_get_items (self->pick->board), item);
}

static guint32
find_only_movement (CptWorkbenchPage *self)
{
  for (guint i = 0; self->pick != NULL && self->pick->movements.count == 1 && i < self->pick->items->len; i++)
    if (cpt_item_is_movement (get_item (self, g_array_index (self->pick->items, guint32, i))))
      return g_array_index (self->pick->items, guint32, i);
  return CPT_NO_ITEM;
}

static guint32
find_entry_of_batch (CptWorkbenchPage *self)
{
  guint32 entry = self->pick != NULL && self->view == CPT_VIEW_OPEN
                      ? cpt_workbench_rows_get_current (cpt_workbench_get_rows (self, CPT_SIDE_SECOND))
                      : CPT_NO_ITEM;

  return entry != CPT_NO_ITEM && *cpt_item_get_text (get_item (self, entry), CPT_ITEM_BATCH) != '\0'
             ? entry
             : CPT_NO_ITEM;
}

static gboolean
is_proposed (CptWorkbenchPage *self, guint32 item)
{
  return item != CPT_NO_ITEM &&
         cpt_groups_get_state (cpt_board_get_groups (self->pick->board), item) == CPT_GROUP_PROPOSED;
}

/* A decision that the items do not allow stays on, so that its key can say why. */
void
cpt_workbench_update_actions (CptWorkbenchPage *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  gboolean is_free = !self->is_deciding && self->pause_id == 0;
  gboolean has_items = is_free && self->pick != NULL && self->pick->items->len > 0;

  for (CptActKind kind = 0; kind < G_N_ELEMENTS (decisions); kind++)
    cpt_change_set_enabled (widget, decisions[kind],
                            has_items && (self->view != CPT_VIEW_DONE || kind >= CPT_ACT_UNDO));
  cpt_change_set_enabled (widget, "bench.undo-key", !self->is_deciding);
  cpt_change_set_enabled (widget, "bench.confirm-clear",
                          is_free && gtk_widget_get_visible (GTK_WIDGET (self->confirm_clear)));
  cpt_change_set_enabled (widget, "bench.make-rule", find_only_movement (self) != CPT_NO_ITEM);
  gtk_widget_action_set_enabled (widget, "bench.print", get_current (self) != CPT_NO_ITEM);
  gtk_widget_action_set_enabled (widget, "bench.select-batch", find_entry_of_batch (self) != CPT_NO_ITEM);
  gtk_widget_action_set_enabled (widget, "bench.select-proposal", is_proposed (self, get_current (self)));
}

static void
store_all (CptWorkbenchPage *self, CptBoard *board, const GArray *acts)
{
  cpt_workbench_store (self, board, (const CptAct *) (gpointer) acts->data, acts->len);
}

/* Matching and undoing are about a group. The rest is about the items that are selected in it, if any.
 * Returns: (transfer full) (nullable) */
static CptPick *
pick_members (CptWorkbenchPage *self, CptActKind kind)
{
  g_autoptr (GArray) members =
      cpt_workbench_rows_dup_selected (cpt_workbench_get_rows (self, CPT_SIDE_SECOND));

  return kind != CPT_ACT_MATCH && kind != CPT_ACT_UNDO && self->view != CPT_VIEW_OPEN && members->len > 0
             ? cpt_pick_new (self->pick->board, members)
             : NULL;
}

static void
decide (CptWorkbenchPage *self, CptActKind kind)
{
  g_autoptr (CptPick) members = pick_members (self, kind);
  const CptPick *pick = members != NULL ? members : self->pick;
  CptAct act = cpt_pick_get_act (pick, kind);
  g_autoptr (GError) error = NULL;

  if (!cpt_pick_check (pick, kind, &error))
    {
      cpt_toast (self, error->message);
      if (kind == CPT_ACT_MATCH && pick->is_undecided)
        cpt_workbench_list_focus_rows (self->lists[self->view][CPT_SIDE_SECOND]);
    }
  else if (kind == CPT_ACT_MATCH && cpt_pick_has_several_groups (pick))
    {
      g_autoptr (GArray) acts = cpt_board_list_confirmations (
          pick->board, (const guint32 *) (gpointer) pick->groups->data, pick->groups->len);

      store_all (self, pick->board, acts);
    }
  else if (kind != CPT_ACT_ANNOTATE && cpt_act_check (&act, pick->board, NULL))
    cpt_workbench_store (self, pick->board, &act, 1);
  else
    cpt_workbench_ask (self, pick, kind);
}

static void
decide_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  for (CptActKind kind = 0; kind < G_N_ELEMENTS (decisions); kind++)
    if (g_str_equal (name, decisions[kind]))
      decide (CPT_WORKBENCH_PAGE (widget), kind);
}

/* Right after a decision it means that one, never the row that the focus has gone on to. */
static void
undo_key_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);

  if (self->is_picked && self->pick != NULL && self->pick->items->len > 0)
    decide (self, CPT_ACT_UNDO);
  else if (self->last.board != NULL)
    cpt_workbench_take_back (self);
  else
    cpt_toast (self, _ ("There is nothing to undo here."));
}

static void
confirm_clear_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);
  const CptListing *listing = cpt_workbench_rows_get_listing (cpt_workbench_get_rows (self, CPT_SIDE_FIRST));

  if (listing != NULL && listing->confirmations != NULL)
    store_all (self, listing->board, listing->confirmations);
}

static void
make_rule_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);

  cpt_site_rule_form_open_for_movement (widget, self->pick->board, find_only_movement (self));
}

static void
select_batch_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);
  CptWorkbenchRows *rows = cpt_workbench_get_rows (self, CPT_SIDE_SECOND);
  g_autoptr (GArray) batch = cpt_board_list_batch (self->pick->board, find_entry_of_batch (self));
  g_autoptr (GArray) selected = cpt_workbench_rows_dup_selected (rows);

  cpt_workbench_rows_select (rows, g_array_append_vals (batch, selected->data, selected->len));
  cpt_workbench_follow (self);
}

static void
select_proposal_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);
  g_autoptr (CptBoard) board = g_object_ref (self->pick->board);
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), get_current (self));
  g_autoptr (GArray) members = cpt_board_list_members (board, &group);

  self->is_picked = TRUE;
  cpt_workbench_reveal (self, CPT_VIEW_OPEN, board, members);
}

static void
print_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);
  CptBoard *board = self->pick->board;
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), get_current (self));
  g_autoptr (CptGroupRecord) record = cpt_group_record_new (board, get_current (self));
  g_autoptr (GListStore) members = g_list_store_new (CPT_TYPE_ITEM_RECORD);

  CPT_FOR_EACH_MEMBER (member, cpt_board_get_groups (board), &group)
    {
      g_autoptr (CptItemRecord) item = cpt_item_record_new (board, member, cpt_date_today ());

      g_list_store_append (members, item);
    }
  cpt_record_pdf_save (widget, record, G_LIST_MODEL (members));
}

static void
unselect_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);

  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES; side++)
    cpt_workbench_rows_select (cpt_workbench_get_rows (self, side), NULL);
  cpt_workbench_follow (self);
}

static void
select_all_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);

  gtk_selection_model_select_all (
      GTK_SELECTION_MODEL (cpt_workbench_get_rows (self, cpt_workbench_get_active_side (self))));
}

/* From a filter or a button it first comes to the rows. */
static void
other_side_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  gboolean is_on_row = focus != NULL && gtk_widget_get_ancestor (focus, GTK_TYPE_COLUMN_VIEW) != NULL;
  gboolean is_second = (cpt_workbench_get_active_side (self) == CPT_SIDE_SECOND) != is_on_row;

  if (!cpt_workbench_list_focus_rows (self->lists[self->view][is_second ? CPT_SIDE_SECOND : CPT_SIDE_FIRST]))
    cpt_workbench_list_focus_rows (self->lists[self->view][is_second ? CPT_SIDE_FIRST : CPT_SIDE_SECOND]);
}

static void
next_view_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (widget);

  cpt_workbench_enter (self, (self->view + 1) % CPT_N_VIEWS);
}

void
cpt_workbench_activate_row (CptWorkbenchPage *self, CptWorkbenchList *list)
{
  gboolean is_first = list == self->lists[self->view][CPT_SIDE_FIRST];

  if (self->view == CPT_VIEW_OPEN && is_proposed (self, get_current (self)))
    select_proposal_action (GTK_WIDGET (self), NULL, NULL);
  else if (is_first || self->view == CPT_VIEW_OPEN)
    other_side_action (GTK_WIDGET (self), NULL, NULL);
  else if (self->view == CPT_VIEW_PROPOSALS)
    gtk_widget_activate_action (GTK_WIDGET (self), decisions[CPT_ACT_MATCH], NULL);
}

void
cpt_workbench_install_actions (GtkWidgetClass *klass)
{
  static const struct
  {
    const char *name;
    GtkWidgetActionActivateFunc activate;
    guint key;
    GdkModifierType modifiers;
  } actions[] = {
    { "bench.match", decide_action, GDK_KEY_s, GDK_CONTROL_MASK },
    { "bench.explain", decide_action, GDK_KEY_j, GDK_CONTROL_MASK },
    { "bench.set-aside", decide_action, GDK_KEY_d, GDK_CONTROL_MASK },
    { "bench.annotate", decide_action, GDK_KEY_F2 },
    { "bench.undo", decide_action, GDK_KEY_Delete },
    { "bench.undo-key", undo_key_action, GDK_KEY_z, GDK_CONTROL_MASK },
    { "bench.confirm-clear", confirm_clear_action, GDK_KEY_s, GDK_CONTROL_MASK | GDK_SHIFT_MASK },
    { "bench.make-rule", make_rule_action, GDK_KEY_r, GDK_CONTROL_MASK },
    { "bench.select-batch", select_batch_action, GDK_KEY_b, GDK_CONTROL_MASK },
    { "bench.select-proposal", select_proposal_action, GDK_KEY_p, GDK_CONTROL_MASK | GDK_SHIFT_MASK },
    { "bench.select-all", select_all_action, GDK_KEY_a, GDK_CONTROL_MASK },
    { "bench.unselect", unselect_action, GDK_KEY_Escape },
    { "bench.other-side", other_side_action, GDK_KEY_F6 },
    { "bench.next-view", next_view_action, GDK_KEY_F7 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      gtk_widget_class_install_action (klass, actions[i].name, NULL, actions[i].activate);
      gtk_widget_class_add_binding_action (klass, actions[i].key, actions[i].modifiers, actions[i].name,
                                           NULL);
    }
  gtk_widget_class_install_action (klass, "bench.print", NULL, print_action);
  cpt_class_mark_changes (klass, "bench.match", "bench.explain", "bench.set-aside", "bench.annotate",
                          "bench.undo", "bench.undo-key", "bench.confirm-clear", "bench.make-rule", NULL);
}
