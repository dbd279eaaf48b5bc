#include "app/reconciliation/workbench/cpt-workbench-list.h"

#include <glib/gi18n.h>

#include "app/reconciliation/workbench/cpt-workbench-filter.h"
#include "app/reconciliation/workbench/cpt-workbench-table.h"
#include "features/reconciliation/cpt-pick.h"
#include "features/reconciliation/cpt-totals.h"

/* Where the next listing is to leave the agent. */
typedef struct
{
  CptItems *among; /* (nullable): NULL to stay where they are */
  GArray *items;
  guint32 row; /* for when the first of them is not listed; or CPT_NO_ROW */
  gboolean selects, takes_focus;
} Goal;

struct _CptWorkbenchList
{
  GtkBox parent_instance;
  CptWorkbenchFilter *filter;
  const char *title;
  CptRecordList *table;
  CptWorkbenchRows *rows;
  CptBoard *board; /* (nullable): these two are the latest that were asked for */
  CptListingScope scope;
  GCancellable *cancellable; /* (nullable): of the listing on its way */
  gboolean starts_over;      /* at the top, as for another filter */
  Goal goal;
  /* For after the next frame, when the rows have their heights. */
  double wanted_offset; /* or negative */
  guint32 wanted_row;   /* or CPT_NO_ROW */
  gboolean wants_focus;
  double picked_offset, picked_height; /* of the rows in sight, when the agent last picked one */
};

typedef struct
{
  CptBoard *board;
  CptListingScope scope;
  CptListingFilter filter;
} Request;

static guint listed_signal, activated_signal, entering_signal;

G_DEFINE_FINAL_TYPE (CptWorkbenchList, cpt_workbench_list, GTK_TYPE_BOX)

static void
goal_clear (Goal *goal)
{
  g_clear_pointer (&goal->among, cpt_items_unref);
  g_clear_pointer (&goal->items, g_array_unref);
}

static gboolean
painted_cb (gpointer user_data)
{
  CptWorkbenchList *self = user_data;
  guint n_rows = self->rows != NULL ? g_list_model_get_n_items (G_LIST_MODEL (self->rows)) : 0;

  if (n_rows > 0 && gtk_widget_get_mapped (GTK_WIDGET (self)))
    {
      if (self->wanted_offset >= 0)
        gtk_adjustment_set_value (cpt_workbench_table_get_scrolling (self->table), self->wanted_offset);
      if (self->wanted_row < n_rows)
        cpt_workbench_table_scroll_to (self->table, self->wanted_row);
      if (self->wanted_row < n_rows && self->wants_focus)
        cpt_workbench_table_focus_row (self->table, self->wanted_row);
    }
  self->wanted_offset = -1;
  self->wanted_row = CPT_NO_ROW;
  return G_SOURCE_REMOVE;
}

static void
await_paint (CptWorkbenchList *self)
{
  cpt_widget_call_after_paint (self, painted_cb, self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
go_to_row (CptWorkbenchList *self, guint32 row, gboolean takes_focus)
{
  if (takes_focus)
    g_signal_emit (self, entering_signal, 0);
  self->wanted_offset = -1;
  self->wanted_row = row;
  self->wants_focus = takes_focus && !cpt_workbench_table_focus_row (self->table, row);
  await_paint (self);
}

static void
reach_goal (CptWorkbenchList *self, const CptListing *listing)
{
  Goal *goal = &self->goal;

  cpt_items_follow (cpt_board_get_items (listing->board), goal->among, goal->items);

  guint32 row = CPT_NO_ROW;
  for (guint i = 0; i < goal->items->len; i++)
    row = MIN (row, cpt_listing_find_row (listing, g_array_index (goal->items, guint32, i)));
  if (row == CPT_NO_ROW && goal->row != CPT_NO_ROW && listing->items->len > 0)
    {
      row = MIN (goal->row, listing->items->len - 1);
      g_array_append_vals (goal->items, &g_array_index (listing->items, guint32, row), 1);
    }
  if (goal->selects)
    cpt_workbench_rows_select (self->rows, goal->items);
  if (row != CPT_NO_ROW)
    go_to_row (self, row, goal->takes_focus);
  goal_clear (goal);
}

/* Returns: where the item of @former's @row is in @listing, or else the nearest to @row. */
static guint32
follow_row (const CptListing *former, const CptListing *listing, guint32 row)
{
  if (former == NULL || row == CPT_NO_ROW || listing->items->len == 0)
    return CPT_NO_ROW;

  guint32 found = cpt_listing_find_row (listing, cpt_items_follow_one (cpt_board_get_items (listing->board),
                                                                       cpt_board_get_items (former->board),
                                                                       cpt_listing_get_item (former, row)));
  return found != CPT_NO_ROW ? found : MIN (row, listing->items->len - 1);
}

/* @listing: (transfer full) */
static void
replace_rows (CptWorkbenchList *self, CptListing *listing)
{
  const CptListing *former = cpt_workbench_rows_get_listing (self->rows);
  GtkAdjustment *scrolling = cpt_workbench_table_get_scrolling (self->table);
  guint32 focus = follow_row (former, listing, cpt_workbench_table_get_focus_row (self->table));
  guint32 old_top = cpt_workbench_table_get_top_row (self->table),
          top = follow_row (former, listing, old_top);
  double scrolled = top == CPT_NO_ROW || self->starts_over
                        ? 0
                        : gtk_adjustment_get_value (scrolling) +
                              ((double) top - old_top) * cpt_workbench_table_get_row_height (self->table);

  cpt_workbench_rows_take (self->rows, listing);
  if (focus != CPT_NO_ROW && !cpt_workbench_table_focus_row (self->table, focus))
    go_to_row (self, focus, TRUE);
  if (self->wanted_row == CPT_NO_ROW && (self->wanted_offset < 0 || self->starts_over))
    self->wanted_offset = MAX (scrolled, 0);
  await_paint (self);
  self->starts_over = FALSE;
}

static void
listed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptWorkbenchList *self = user_data;
  CptListing *listing = g_task_propagate_pointer (G_TASK (result), NULL);

  if (listing == NULL)
    return;

  g_autofree char *totals = cpt_totals_format (listing->totals);
  g_clear_object (&self->cancellable);
  /* First, or the focus would pass to Export just as it is turned off. */
  cpt_workbench_filter_offer_export (self->filter, listing);
  if (listing->items->len == 0)
    cpt_widget_pass_focus (self->table, GTK_DIR_TAB_BACKWARD);
  replace_rows (self, listing);
  cpt_workbench_table_word_emptiness (self->table, listing);
  if (listing->items->len == 0 || cpt_record_list_get_model (self->table) == NULL)
    cpt_record_list_set_model (self->table, G_LIST_MODEL (self->rows), listing->n_hidden > 0);
  cpt_record_list_set_note (self->table, totals);
  if (self->goal.among != NULL)
    reach_goal (self, listing);
  g_signal_emit (self, listed_signal, 0);
}

static void
request_free (gpointer data)
{
  Request *request = data;

  g_object_unref (request->board);
  cpt_listing_filter_clear (&request->filter);
  g_free (request);
}

static void
list_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;

  g_task_return_pointer (task,
                         cpt_listing_new (request->board, &request->scope, &request->filter, cancellable),
                         (GDestroyNotify) cpt_listing_free);
}

static void
list_again (CptWorkbenchList *self)
{
  if (self->board == NULL)
    return;

  g_autoptr (GTask) task = g_task_new (NULL, cpt_cancellable_renew (&self->cancellable), listed_cb, self);
  const Request request = { g_object_ref (self->board), self->scope,
                            cpt_workbench_filter_read (self->filter) };
  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), request_free);
  g_task_run_in_thread (task, list_in_thread);
}

static void
start_over (CptWorkbenchList *self)
{
  self->starts_over = TRUE;
  list_again (self);
}

static void
sort_changed_cb (CptWorkbenchList *self, const char *field, gboolean descending)
{
  self->scope.order = g_str_equal (field, "date")    ? CPT_ORDER_DATE
                      : g_str_equal (field, "label") ? CPT_ORDER_LABEL
                                                     : CPT_ORDER_AMOUNT;
  self->scope.descending = descending;
  start_over (self);
}

void
cpt_workbench_list_show (CptWorkbenchList *self, CptBoard *board, guint32 account, guint32 group,
                         gboolean only_set_aside)
{
  if (group != CPT_NO_ITEM)
    group = cpt_groups_get (cpt_board_get_groups (board), group).first;

  gboolean is_other = account != self->scope.account || only_set_aside != self->scope.only_set_aside ||
                      (group != self->scope.group && board == self->board);

  self->scope.account = account;
  self->scope.group = group;
  self->scope.only_set_aside = only_set_aside;
  self->starts_over |= is_other;
  if (g_set_object (&self->board, board) || is_other)
    list_again (self);
}

void
cpt_workbench_list_reveal (CptWorkbenchList *self, CptBoard *board, const GArray *items, gboolean takes_focus)
{
  cpt_workbench_filter_reset (self->filter);
  cpt_workbench_rows_select (self->rows, NULL);
  goal_clear (&self->goal);
  self->goal = (Goal){ cpt_items_ref (cpt_board_get_items (board)), g_array_copy ((GArray *) items),
                       CPT_NO_ROW, TRUE, takes_focus };
  list_again (self);
}

void
cpt_workbench_list_advance (CptWorkbenchList *self, gboolean selects)
{
  const CptListing *listing = cpt_workbench_rows_get_listing (self->rows);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (GTK_SELECTION_MODEL (self->rows));
  guint32 first = gtk_bitset_is_empty (selected) ? 0 : gtk_bitset_get_minimum (selected), row = first;

  while (gtk_bitset_contains (selected, row))
    row++;

  guint32 next = cpt_listing_get_item (listing, row);
  cpt_workbench_rows_select (self->rows, NULL);
  goal_clear (&self->goal);
  self->goal =
      (Goal){ cpt_items_ref (cpt_board_get_items (listing->board)),
              g_array_append_val (g_array_new (FALSE, FALSE, sizeof (guint32)), next), first, selects, TRUE };
  if (self->cancellable == NULL)
    list_again (self);
}

gboolean
cpt_workbench_list_focus_rows (CptWorkbenchList *self)
{
  const CptListing *listing = cpt_workbench_rows_get_listing (self->rows);

  if (listing == NULL || listing->items->len == 0)
    return FALSE;

  guint32 row = cpt_listing_find_row (listing, cpt_workbench_rows_get_current (self->rows));
  if (row == CPT_NO_ROW)
    row = cpt_workbench_table_get_top_row (self->table);
  if (cpt_workbench_table_get_focus_row (self->table) == CPT_NO_ROW)
    go_to_row (self, row != CPT_NO_ROW ? row : 0, TRUE);
  return TRUE;
}

void
cpt_workbench_list_enter (CptWorkbenchList *self, gboolean selects)
{
  if (cpt_workbench_rows_get_current (self->rows) != CPT_NO_ITEM && cpt_workbench_list_focus_rows (self))
    return;
  goal_clear (&self->goal);
  self->goal = (Goal){ cpt_items_ref (cpt_board_get_items (self->board)),
                       g_array_new (FALSE, FALSE, sizeof (guint32)), 0, selects, TRUE };
  if (self->cancellable == NULL)
    list_again (self);
}

void
cpt_workbench_list_focus_filter (CptWorkbenchList *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->filter));
}

CptWorkbenchRows *
cpt_workbench_list_get_rows (CptWorkbenchList *self)
{
  return self->rows;
}

const char *
cpt_workbench_list_get_title (CptWorkbenchList *self)
{
  return self->title;
}

gboolean
cpt_workbench_list_is_behind (CptWorkbenchList *self)
{
  return self->cancellable != NULL;
}

static void
activated_cb (CptWorkbenchList *self)
{
  g_signal_emit (self, activated_signal, 0);
}

static char *
locate_cb (CptWorkbenchList *self, CptRecord *row)
{
  const CptItems *items = cpt_board_get_items (cpt_workbench_rows_get_listing (self->rows)->board);
  guint32 item = cpt_record_get_int (row, "position");
  g_autofree char *id = cpt_items_dup_id (items, item);

  return g_strconcat ("reconciliation/",
                      cpt_item_is_movement (cpt_items_get (items, item)) ? "movement/" : "entry/", id, NULL);
}

/* The detail takes its room from the lists, and GTK then slides the rows from under the pointer. */
static gboolean
hold_still_cb (gpointer user_data)
{
  CptWorkbenchList *self = user_data;

  if (self->rows == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return G_SOURCE_REMOVE;

  GtkAdjustment *scrolling = cpt_workbench_table_get_scrolling (self->table);
  guint32 row = cpt_workbench_table_get_focus_row (self->table);
  if (row != CPT_NO_ROW && gtk_adjustment_get_page_size (scrolling) != self->picked_height)
    {
      gtk_adjustment_set_value (scrolling, self->picked_offset);
      cpt_workbench_table_scroll_to (self->table, row);
    }
  return G_SOURCE_REMOVE;
}

/* The agent has gone on by themselves. */
static void
picked_cb (CptWorkbenchList *self)
{
  GtkAdjustment *scrolling = cpt_workbench_table_get_scrolling (self->table);

  goal_clear (&self->goal);
  self->wanted_row = CPT_NO_ROW;
  self->picked_offset = gtk_adjustment_get_value (scrolling);
  self->picked_height = gtk_adjustment_get_page_size (scrolling);
  cpt_widget_call_after_paint (self, hold_still_cb, self);
}

CptWorkbenchList *
cpt_workbench_list_new (CptListingKind kind)
{
  static const char *const titles[] = {
    [CPT_LISTING_MOVEMENTS] = N_ ("Movements"),         [CPT_LISTING_ENTRIES] = CPT_NC_ ("books", "Entries"),
    [CPT_LISTING_PROPOSALS] = N_ ("Proposals"),         [CPT_LISTING_SETTLED] = CPT_NC_ ("match", "Groups"),
    [CPT_LISTING_MEMBERS] = CPT_NC_ ("match", "Items"),
  };
  const char *title = cpt_translate (titles[kind]);
  g_autofree char *key = g_strdup_printf ("workbench-%u", kind);
  CptWorkbenchList *self =
      g_object_new (CPT_TYPE_WORKBENCH_LIST, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->scope = (CptListingScope){ kind, CPT_NO_ACCOUNT, CPT_NO_ITEM };
  self->title = title;
  self->filter = cpt_workbench_filter_new (title);
  self->table = g_object_new (CPT_TYPE_RECORD_LIST, "title", title, "key", key, "exportable", FALSE, NULL);
  cpt_workbench_table_add_columns (self->table, kind);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->filter));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->table));
  g_signal_connect_object (self->filter, "changed", G_CALLBACK (start_over), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->table, "sort-changed", G_CALLBACK (sort_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->table, "activated", G_CALLBACK (activated_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->table, "locate", G_CALLBACK (locate_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->rows, "picked", G_CALLBACK (picked_cb), self, G_CONNECT_SWAPPED);
  return self;
}

static void
cpt_workbench_list_dispose (GObject *object)
{
  CptWorkbenchList *self = CPT_WORKBENCH_LIST (object);

  cpt_cancellable_clear (&self->cancellable);
  goal_clear (&self->goal);
  g_clear_object (&self->board);
  g_clear_object (&self->rows);
  G_OBJECT_CLASS (cpt_workbench_list_parent_class)->dispose (object);
}

static void
cpt_workbench_list_class_init (CptWorkbenchListClass *klass)
{
  GType type = CPT_TYPE_WORKBENCH_LIST;

  G_OBJECT_CLASS (klass)->dispose = cpt_workbench_list_dispose;
  listed_signal = g_signal_new ("listed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  entering_signal = g_signal_new ("entering", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  activated_signal = g_signal_new ("activated", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_workbench_list_init (CptWorkbenchList *self)
{
  self->rows = g_object_new (CPT_TYPE_WORKBENCH_ROWS, NULL);
  self->wanted_offset = -1;
  self->wanted_row = CPT_NO_ROW;
  gtk_widget_add_css_class (GTK_WIDGET (self), "view");
  gtk_widget_add_css_class (GTK_WIDGET (self), "workbench-list");
}
