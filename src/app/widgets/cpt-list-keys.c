#include "app/widgets/cpt-list-keys.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

static gboolean
leave_cb (GtkWidget *view, GVariant *arguments, gpointer direction)
{
  cpt_widget_pass_focus (view, (GtkDirectionType) GPOINTER_TO_INT (direction));
  return GDK_EVENT_STOP;
}

static void
add_exit (GtkEventController *controller, GdkModifierType modifiers, GtkDirectionType direction)
{
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (controller),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Tab, modifiers),
                        gtk_callback_action_new (leave_cb, GINT_TO_POINTER (direction), NULL)));
}

static gboolean
add_cell (GtkWidget *widget, gpointer user_data)
{
  GString *name = user_data;

  if (GTK_IS_LABEL (widget) && *gtk_label_get_text (GTK_LABEL (widget)) != '\0')
    g_string_append_printf (name, "%s%s", name->len > 0 ? ", " : "", gtk_label_get_text (GTK_LABEL (widget)));
  return gtk_widget_get_visible (widget);
}

/* Naming only the row that has the focus costs nothing while scrolling. */
static void
focus_moved_cb (GtkRoot *root, GParamSpec *pspec, GtkWidget *view)
{
  GtkWidget *row = gtk_root_get_focus (root);

  if (row == NULL || !gtk_widget_is_ancestor (row, view) || !GTK_IS_LIST_VIEW (gtk_widget_get_parent (row)))
    return;

  g_autoptr (GString) name = g_string_new (NULL);
  cpt_widget_walk (row, add_cell, name);
  cpt_widget_set_name (row, name->str);
}

static void
realize_cb (GtkWidget *view)
{
  g_signal_connect_object (gtk_widget_get_root (view), "notify::focus-widget", G_CALLBACK (focus_moved_cb),
                           view, 0);
}

void
cpt_list_make_one_stop (GtkWidget *list)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  add_exit (controller, 0, GTK_DIR_TAB_FORWARD);
  add_exit (controller, GDK_SHIFT_MASK, GTK_DIR_TAB_BACKWARD);
  gtk_widget_add_controller (list, controller);
}

/* From GTK 4.12 on, Shift+Tab would otherwise come back to the last row that is built, not to the one left.
 */
static void
enter_at_current_row (GtkColumnView *view)
{
  GParamSpec *behavior = g_object_class_find_property (G_OBJECT_GET_CLASS (view), "tab-behavior");

  if (behavior != NULL)
    g_object_set (view, behavior->name,
                  g_enum_get_value_by_nick (G_PARAM_SPEC_ENUM (behavior)->enum_class, "item")->value, NULL);
}

void
cpt_list_make_navigable (GtkColumnView *view)
{
  enter_at_current_row (view);
  cpt_list_make_one_stop (GTK_WIDGET (view));
  g_signal_connect (view, "realize", G_CALLBACK (realize_cb), NULL);
}

GtkWidget *
cpt_list_get_rows (GtkColumnView *view)
{
  GtkWidget *rows = gtk_widget_get_last_child (GTK_WIDGET (view));

  while (!GTK_IS_LIST_VIEW (rows))
    rows = gtk_widget_get_prev_sibling (rows);
  return rows;
}

void
cpt_list_scroll_to (GtkColumnView *view, guint position)
{
#if GTK_CHECK_VERSION(4, 12, 0)
  /* Tab would otherwise try to enter at the first row, and skip the list when that is out of sight. */
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  gtk_column_view_scroll_to (view, position, NULL, GTK_LIST_SCROLL_FOCUS, NULL);
  G_GNUC_END_IGNORE_DEPRECATIONS
#else
  gtk_widget_activate_action (cpt_list_get_rows (view), "list.scroll-to-item", "u", position);
#endif
}

static gboolean
pick_cb (gpointer rows)
{
  cpt_split_pick (rows);
  return G_SOURCE_REMOVE;
}

/* The row has yet to see this click, and select itself. With Ctrl or Shift, the agent is gathering rows. */
static void
released_cb (GtkEventController *click, int n_presses, double x, double y, GtkWidget *rows)
{
  GtkWidget *picked = gtk_widget_pick (rows, x, y, GTK_PICK_DEFAULT);

  if (picked != NULL && picked != rows &&
      !(gtk_event_controller_get_current_event_state (click) & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)))
    g_idle_add_full (G_PRIORITY_HIGH, pick_cb, g_object_ref (rows), g_object_unref);
}

void
cpt_list_pick_on_click (GtkColumnView *view)
{
  GtkEventController *click =
      g_object_new (GTK_TYPE_GESTURE_CLICK, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  g_signal_connect (click, "released", G_CALLBACK (released_cb), cpt_list_get_rows (view));
  gtk_widget_add_controller (cpt_list_get_rows (view), click);
}

static void
sort_cb (GtkColumnView *view, GVariant *parameter)
{
  guint position;
  gboolean descending;

  g_variant_get (parameter, "(ub)", &position, &descending);

  g_autoptr (GtkColumnViewColumn) column =
      g_list_model_get_item (gtk_column_view_get_columns (view), position);
  gtk_column_view_sort_by_column (view, column, descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static void
add_order (GMenu *menu, const char *title, guint position, gboolean descending)
{
  /* Translators: %s is the title of a column */
  g_autofree char *label = g_strdup_printf (descending ? _ ("%s, descending") : _ ("%s, ascending"), title);
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, "columns.sort", "(ub)", position, descending);
  g_menu_append_item (menu, item);
}

static GMenuModel *
list_orders (GListModel *columns)
{
  GMenu *menu = g_menu_new ();

  for (guint i = 0; i < g_list_model_get_n_items (columns); i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);

      if (gtk_column_view_column_get_sorter (column) == NULL || !gtk_column_view_column_get_visible (column))
        continue;
      add_order (menu, gtk_column_view_column_get_title (column), i, FALSE);
      add_order (menu, gtk_column_view_column_get_title (column), i, TRUE);
    }
  return G_MENU_MODEL (menu);
}

static void
open_cb (GtkMenuButton *button, gpointer view)
{
  g_autoptr (GMenuModel) menu = list_orders (gtk_column_view_get_columns (view));

  gtk_menu_button_set_menu_model (button, menu);
}

void
cpt_list_add_sort_menu (GtkColumnView *view, GtkMenuButton *button)
{
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  g_autoptr (GSimpleAction) sort = g_simple_action_new ("sort", G_VARIANT_TYPE ("(ub)"));

  g_signal_connect_object (sort, "activate", G_CALLBACK (sort_cb), view, G_CONNECT_SWAPPED);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (sort));
  gtk_widget_insert_action_group (GTK_WIDGET (button), "columns", G_ACTION_GROUP (actions));
  gtk_menu_button_set_create_popup_func (button, open_cb, view, NULL);
}
