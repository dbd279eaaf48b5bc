#include "app/widgets/cpt-widgets.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-journal-entry.h"
#include "support/cpt-test.h"

static void
show_rows (CptRecordList *list, const char *json)
{
  g_autoptr (JsonNode) array = cpt_test_json (json);
  g_autoptr (GListModel) rows = cpt_record_list_from_json (CPT_TYPE_JOURNAL_ENTRY, array);

  cpt_record_list_update_rows (list, rows, "id", FALSE);
}

static gboolean
add_cell (GtkWidget *widget, gpointer cells)
{
  if (CPT_IS_VALUE (widget))
    g_ptr_array_add (cells, widget);
  return TRUE;
}

static GtkWidget *
get_cell (CptRecordList *list, guint position)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new ();

  cpt_widget_walk (GTK_WIDGET (list), add_cell, cells);
  return position < cells->len ? cells->pdata[position] : NULL;
}

static const char *
style_row (CptRecord *row)
{
  return cpt_record_is (row, "target", "z") ? "strong" : NULL;
}

static void
test_a_changed_row_is_sorted_and_styled_again (void)
{
  CptRecordList *list = g_object_new (CPT_TYPE_RECORD_LIST, NULL);
  GtkWindow *window = g_object_new (GTK_TYPE_WINDOW, "child", list, "default-height", 400, NULL);
  GtkColumnViewColumn *column =
      cpt_record_list_add_column (list, CPT_TYPE_JOURNAL_ENTRY, "target", NULL, CPT_COLUMN_SORT_HERE);

  cpt_record_list_set_styler (list, style_row);
  gtk_column_view_sort_by_column (gtk_column_view_column_get_column_view (column), column,
                                  GTK_SORT_ASCENDING);
  show_rows (list, "[{'id':1,'target':'b'},{'id':2,'target':'c'}]");
  gtk_window_present (window);
  cpt_test_wait_until (get_cell (list, 1) != NULL);
  cpt_record_list_highlight (list, "id", "1");

  g_autoptr (GtkWidget) cell = g_object_ref (get_cell (list, 0));
  g_assert_true (gtk_widget_grab_focus (gtk_widget_get_parent (gtk_widget_get_parent (cell))));
  g_assert_false (gtk_widget_has_css_class (cell, "strong"));

  show_rows (list, "[{'id':3,'target':'a'},{'id':1,'target':'z'},{'id':2,'target':'c'}]");
  cpt_test_wait_until (get_cell (list, 2) != NULL);
  g_assert_true (get_cell (list, 2) == cell);
  g_assert_true (gtk_widget_has_css_class (cell, "strong"));
  g_assert_true (gtk_widget_is_ancestor (cell, gtk_window_get_focus (window)));

  g_autoptr (GListModel) selected = cpt_record_list_dup_selection (list);
  g_autoptr (CptRecord) row = g_list_model_get_item (selected, 0);
  g_assert_cmpstr (cpt_record_get_text (row, "target"), ==, "z");
  gtk_window_destroy (window);
}

static GtkWidget *
find_cell (CptRecordList *list, const char *text)
{
  for (guint i = 0; get_cell (list, i) != NULL; i++)
    if (cpt_record_is (cpt_value_get_record (CPT_VALUE (get_cell (list, i))), "target", text))
      return get_cell (list, i);
  return NULL;
}

static gboolean
is_in_sight (CptRecordList *list, const char *text)
{
  GtkWidget *cell = find_cell (list, text);
  graphene_rect_t box;

  return cell != NULL && gtk_widget_get_mapped (cell) && gtk_widget_get_height (cell) > 0 &&
         gtk_widget_compute_bounds (cell, gtk_widget_get_ancestor (cell, GTK_TYPE_LIST_VIEW), &box) &&
         box.origin.y >= 0;
}

static void
test_a_new_first_row_is_in_sight (void)
{
  CptRecordList *list = g_object_new (CPT_TYPE_RECORD_LIST, NULL);
  GtkWindow *window = g_object_new (GTK_TYPE_WINDOW, "child", list, "default-height", 400, NULL);
  g_autoptr (GString) rows = g_string_new ("[{'id':1,'target':'old'}");

  for (int id = 2; id < 40; id++)
    g_string_append_printf (rows, ",{'id':%d,'target':'other'}", id);
  g_string_append_c (rows, ']');
  cpt_record_list_add_column (list, CPT_TYPE_JOURNAL_ENTRY, "target", NULL, CPT_COLUMN_PLAIN);
  show_rows (list, rows->str);
  gtk_window_present (window);
  cpt_test_wait_until (get_cell (list, 38) != NULL && is_in_sight (list, "old"));

  g_string_insert (rows, 1, "{'id':50,'target':'new'},");
  show_rows (list, rows->str);
  cpt_test_wait_until (is_in_sight (list, "new"));
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  g_setenv ("GTK_A11Y", "test", TRUE);
  gtk_test_init (&argc, &argv, NULL);
  adw_init ();
  cpt_widgets_init ();
  g_test_add_func ("/record-list/a-changed-row-is-sorted-and-styled-again",
                   test_a_changed_row_is_sorted_and_styled_again);
  g_test_add_func ("/record-list/new-first-row", test_a_new_first_row_is_in_sight);
  return g_test_run ();
}
