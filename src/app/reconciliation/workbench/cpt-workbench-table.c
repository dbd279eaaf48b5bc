#include "app/reconciliation/workbench/cpt-workbench-table.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-two-line-cells.h"
#include "features/reconciliation/cpt-listing-row.h"

static gboolean
find_view_cb (GtkWidget *widget, gpointer found)
{
  if (GTK_IS_COLUMN_VIEW (widget))
    *(GtkWidget **) found = widget;
  return *(GtkWidget **) found == NULL;
}

static GtkWidget *
get_view (CptRecordList *table)
{
  GtkWidget *view = NULL;

  cpt_widget_walk (GTK_WIDGET (table), find_view_cb, &view);
  return view;
}

/* The parent of the rows. */
static GtkWidget *
get_body (CptRecordList *table)
{
  return gtk_widget_get_last_child (get_view (table));
}

/* It takes the click from the row, which would drop the rest of the selection. */
static void
tick_pressed_cb (GtkGesture *gesture, int n_presses, double x, double y, GtkListItem *item)
{
  GtkWidget *cell = gtk_list_item_get_child (item);

  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (gtk_widget_get_parent (gtk_widget_get_parent (cell)));
  gtk_widget_activate_action (
      cell, "list.select-item", "(ubb)", gtk_list_item_get_position (item), TRUE,
      (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)) & GDK_SHIFT_MASK) != 0);
}

/* A screen reader hears of the selection from the row. */
static void
setup_tick_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer user_data)
{
  GtkWidget *box = g_object_new (GTK_TYPE_CHECK_BUTTON, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                                 "can-focus", FALSE, "focusable", FALSE, "can-target", FALSE, NULL);
  GtkWidget *cell = g_object_new (ADW_TYPE_BIN, "child", box, NULL);
  GtkGesture *click = gtk_gesture_click_new ();

  g_object_bind_property (item, "selected", box, "active", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (click, "pressed", G_CALLBACK (tick_pressed_cb), item, 0);
  gtk_widget_add_controller (cell, GTK_EVENT_CONTROLLER (click));
  g_object_set_data (G_OBJECT (cell), "list-item", item);
  gtk_list_item_set_child (item, cell);
}

void
cpt_workbench_table_add_columns (CptRecordList *table, CptListingKind kind)
{
  g_autoptr (GtkListItemFactory) ticks = gtk_signal_list_item_factory_new ();
  GType type = CPT_TYPE_LISTING_ROW;

  g_signal_connect (ticks, "setup", G_CALLBACK (setup_tick_cb), NULL);
  gtk_column_view_column_set_factory (cpt_record_list_add_column (table, type, "side", "", CPT_COLUMN_PLAIN),
                                      ticks);
  cpt_column_use_two_lines (cpt_record_list_add_column (table, type, "date", NULL, CPT_COLUMN_SORT_SOURCE),
                            "date", NULL, kind == CPT_LISTING_MEMBERS ? "side" : "age", CPT_TOP_CUT);

  GtkColumnViewColumn *label =
      cpt_record_list_add_column (table, type, "label", NULL, CPT_COLUMN_SORT_SOURCE | CPT_COLUMN_EXPAND);
  cpt_column_use_two_lines (label, "label", NULL, "account about", CPT_TOP_CUT);
  cpt_column_use_two_lines (cpt_record_list_add_column (table, type, "amount", NULL, CPT_COLUMN_SORT_SOURCE),
                            "amount", NULL, "mark", CPT_TOP_FIGURE);
}

static void
set_empty (CptRecordList *table, const char *title, const char *description)
{
  g_object_set (table, "empty-icon", "comptoir-reconciliation-symbolic", "empty-title", title,
                "empty-description", description, NULL);
}

void
cpt_workbench_table_word_emptiness (CptRecordList *table, const CptListing *listing)
{
  CptListingKind kind = listing->scope.kind;

  if (kind == CPT_LISTING_MEMBERS)
    set_empty (table, _ ("Select one row"), _ ("Its movements and entries show here."));
  else if (kind == CPT_LISTING_PROPOSALS)
    set_empty (table, _ ("No proposal"), _ ("What is likely, but not proved, waits here for you."));
  else if (kind == CPT_LISTING_SETTLED)
    set_empty (table, _ ("Nothing is matched or explained yet"), NULL);
  else if (listing->scope.only_set_aside)
    set_empty (table, _ ("Nothing is set aside"), NULL);
  else if (kind == CPT_LISTING_MOVEMENTS && listing->counts.movements == 0)
    set_empty (table, _ ("No movement yet"), _ ("Add the bank’s statements in Statements."));
  else if (kind == CPT_LISTING_ENTRIES && listing->counts.entries == 0)
    set_empty (table, _ ("No entry yet"), _ ("Import your books in the Books tab."));
  else
    g_object_set (table, "empty-icon", "emblem-ok-symbolic", "empty-title", _ ("Nothing left to match"),
                  "empty-description", NULL, NULL);
}

static guint32
get_position (GtkWidget *row)
{
  GtkWidget *cell = row != NULL ? gtk_widget_get_first_child (row) : NULL;
  GtkWidget *tick = cell != NULL ? gtk_widget_get_first_child (cell) : NULL;
  GtkListItem *item = tick != NULL ? g_object_get_data (G_OBJECT (tick), "list-item") : NULL;

  return item != NULL ? gtk_list_item_get_position (item) : CPT_NO_ROW;
}

guint32
cpt_workbench_table_get_focus_row (CptRecordList *table)
{
  return cpt_widget_holds_focus (get_body (table))
             ? get_position (gtk_widget_get_focus_child (get_body (table)))
             : CPT_NO_ROW;
}

gboolean
cpt_workbench_table_focus_row (CptRecordList *table, guint32 row)
{
  for (GtkWidget *child = gtk_widget_get_first_child (get_body (table)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (get_position (child) == row && gtk_widget_grab_focus (child))
      {
        /* A row is named for screen readers as it gets the focus, which it may have had as another item. */
        g_object_notify (G_OBJECT (gtk_widget_get_root (child)), "focus-widget");
        return TRUE;
      }
  return FALSE;
}

void
cpt_workbench_table_scroll_to (CptRecordList *table, guint32 row)
{
  gtk_widget_activate_action (get_body (table), "list.scroll-to-item", "u", row);
}

GtkAdjustment *
cpt_workbench_table_get_scrolling (CptRecordList *table)
{
  return gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (get_view (table)));
}

double
cpt_workbench_table_get_row_height (CptRecordList *table)
{
  GListModel *rows = cpt_record_list_get_model (table);
  guint n_rows = rows != NULL ? g_list_model_get_n_items (rows) : 0;

  return n_rows > 0 ? gtk_adjustment_get_upper (cpt_workbench_table_get_scrolling (table)) / n_rows : 0;
}

guint32
cpt_workbench_table_get_top_row (CptRecordList *table)
{
  double height = cpt_workbench_table_get_row_height (table);
  double scrolled = gtk_adjustment_get_value (cpt_workbench_table_get_scrolling (table));

  return height > 0 && scrolled > 0 ? (guint32) (scrolled / height) : CPT_NO_ROW;
}
