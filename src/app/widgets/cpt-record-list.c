#include <glib/gi18n.h>

#include "app/widgets/cpt-list-keys.h"
#include "app/widgets/cpt-staged-rows.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "record/cpt-paged-list.h"
#include "record/cpt-rows.h"

#define HIGHLIGHT_REACH 3000
#define SHORT_NOTE 18 /* characters */

enum
{
  PROP_TITLE = 1,
  PROP_EMPTY_TITLE,
  PROP_EMPTY_DESCRIPTION,
  PROP_EMPTY_ICON,
  PROP_KEY,
  PROP_MULTIPLE,
  PROP_GRADUAL,
  PROP_EXPORTABLE
};

enum
{
  SIGNAL_SELECTED,
  SIGNAL_ACTIVATED,
  SIGNAL_SELECTION_CHANGED,
  SIGNAL_RETRY,
  SIGNAL_SORT_CHANGED,
  SIGNAL_LOCATE,
  N_SIGNALS
};

typedef struct
{
  CptRecordList *list;
  const CptField *field;
  CptColumnFlags flags;
} Column;

struct _CptRecordList
{
  GtkBox parent_instance;
  CptAdaptive *room;
  CptPanel *panel;
  GtkColumnView *view;
  GtkWidget *page_failure;
  CptErrorBar *error_bar;
  GtkLabel *count;
  GtkLabel *note;
  GtkMenuButton *columns_button;
  GtkMenuButton *sort_button;
  CptExportButton *export_button;

  char *settings[PROP_MULTIPLE];
  gboolean multiple;
  CptRowsPace pace;
  GListModel *model;
  GListModel *ordered; /* the model, or its rows as they are sorted here */
  gboolean filtered;
  gboolean owns_model;
  CptRowStyler styler;
  const Column *sorted; /* (nullable) */
  gboolean probing_sort;
  gboolean highlighting;
  gboolean follows_highlight; /* until the agent scrolls */
  char *highlight_field;
  char *highlight_value;
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (CptRecordList, cpt_record_list, GTK_TYPE_BOX)

static CptPagedList *
get_paged (CptRecordList *self)
{
  return CPT_IS_PAGED_LIST (self->model) ? CPT_PAGED_LIST (self->model) : NULL;
}

static gboolean
sorts_here (CptRecordList *self)
{
  return self->sorted != NULL && (self->sorted->flags & CPT_COLUMN_SORT_HERE);
}

static char *
describe_count (CptRecordList *self, guint n_items)
{
  CptPagedList *paged = get_paged (self);
  gint64 total = paged != NULL ? cpt_paged_list_get_total (paged) : n_items;
  g_autofree char *loaded = cpt_format_count (n_items);
  g_autofree char *all = cpt_format_count (total);

  if (paged == NULL || cpt_paged_list_is_complete (paged))
    return g_strdup_printf (ngettext ("%s row", "%s rows", n_items), loaded);
  if (sorts_here (self))
    return g_strdup_printf (
        ngettext ("Sorted among the %s row loaded", "Sorted among the %s rows loaded", n_items), loaded);
  if (total < n_items)
    return g_strdup_printf (ngettext ("%s row loaded", "%s rows loaded", n_items), loaded);
  return g_strdup_printf (ngettext ("%s row loaded of %s", "%s rows loaded of %s", n_items), loaded, all);
}

/* A list that is not all loaded is asked for again, so it comes in the order of its source. */
static GListModel *
get_export_rows (CptRecordList *self)
{
  gboolean is_loaded = get_paged (self) == NULL || cpt_paged_list_is_complete (get_paged (self));

  return is_loaded ? self->ordered : self->model;
}

static void
update_state (CptRecordList *self)
{
  CptPagedList *paged = get_paged (self);
  const GError *error = paged != NULL ? cpt_paged_list_get_error (paged) : NULL;
  guint n_items = self->model != NULL ? g_list_model_get_n_items (self->model) : 0;
  g_autofree char *count = n_items > 0 ? describe_count (self, n_items) : NULL;
  const char *empty_title = self->settings[PROP_EMPTY_TITLE];

  gtk_label_set_text (self->count, count != NULL ? count : "");
  cpt_export_button_set_rows (self->export_button, n_items > 0 ? get_export_rows (self) : NULL,
                              self->settings[PROP_TITLE]);
  cpt_error_bar_show_error (self->error_bar, n_items > 0 ? error : NULL);
  gtk_widget_set_visible (self->page_failure, n_items > 0 && error != NULL);
  if (n_items > 0)
    cpt_panel_show_content (self->panel);
  else if (error != NULL)
    cpt_panel_show_error (self->panel, error);
  else if (self->model == NULL || (paged != NULL && !cpt_paged_list_is_complete (paged)))
    cpt_panel_show_loading (self->panel);
  else if (self->filtered)
    cpt_panel_show_message (self->panel, "system-search-symbolic", _ ("No match"),
                            _ ("Try other words, or fewer filters."));
  else
    cpt_panel_show_message (self->panel, self->settings[PROP_EMPTY_ICON],
                            empty_title != NULL ? empty_title : _ ("Nothing here yet"),
                            self->settings[PROP_EMPTY_DESCRIPTION]);
}

static gboolean
scroll_to_selection_cb (gpointer user_data)
{
  CptRecordList *self = user_data;
  GtkSelectionModel *selection = self->view != NULL ? gtk_column_view_get_model (self->view) : NULL;
  g_autoptr (GtkBitset) selected = selection != NULL ? gtk_selection_model_get_selection (selection) : NULL;

  if (selected != NULL && gtk_bitset_get_size (selected) == 1)
    cpt_list_scroll_to (self->view, gtk_bitset_get_minimum (selected));
  return G_SOURCE_REMOVE;
}

static void
scrolled_cb (CptRecordList *self, GtkAdjustment *scroll)
{
  if (gtk_adjustment_get_value (scroll) > 0)
    self->follows_highlight = FALSE;
}

static gboolean
scroll_to_top_cb (gpointer scroll)
{
  gtk_adjustment_set_value (scroll, 0);
  return G_SOURCE_REMOVE;
}

/* GTK keeps the old first row in place, which would leave the newest rows above the view. */
static void
stay_at_top (CptRecordList *self, guint position, guint removed, guint added, GListModel *rows)
{
  GtkAdjustment *scroll =
      self->view != NULL ? gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view)) : NULL;
  gboolean had_rows = g_list_model_get_n_items (rows) + removed > added;

  if (scroll != NULL && position == 0 && added > removed && had_rows && gtk_adjustment_get_value (scroll) < 1)
    cpt_widget_call_after_paint (self->view, scroll_to_top_cb, scroll);
}

/* Asking a paged list for its last rows would load the next page, so it is asked by key. */
static void
apply_highlight (CptRecordList *self)
{
  GtkSelectionModel *selection = gtk_column_view_get_model (self->view);
  g_autoptr (GtkBitset) selected = selection != NULL ? gtk_selection_model_get_selection (selection) : NULL;

  if (selected == NULL || !gtk_bitset_is_empty (selected) || self->highlight_value == NULL)
    return;
  if (get_paged (self) != NULL && cpt_paged_list_lookup (get_paged (self), self->highlight_value) == NULL)
    return;

  for (guint i = 0; i < MIN (g_list_model_get_n_items (G_LIST_MODEL (selection)), HIGHLIGHT_REACH); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (G_LIST_MODEL (selection), i);

      if (cpt_record_is (record, self->highlight_field, self->highlight_value))
        {
          self->highlighting = TRUE;
          gtk_selection_model_select_item (selection, i, TRUE);
          self->highlighting = FALSE;
          if (self->follows_highlight)
            cpt_widget_call_after_paint (self->view, scroll_to_selection_cb, self);
          return;
        }
    }
}

GListModel *
cpt_record_list_dup_selection (CptRecordList *self)
{
  GtkSelectionModel *selection = gtk_column_view_get_model (self->view);
  g_autoptr (GtkBitset) selected =
      selection != NULL ? gtk_selection_model_get_selection (selection) : gtk_bitset_new_empty ();
  GListStore *records = g_list_store_new (CPT_TYPE_RECORD);
  GtkBitsetIter iter;
  guint position;

  for (gboolean more = gtk_bitset_iter_init_first (&iter, selected, &position); more;
       more = gtk_bitset_iter_next (&iter, &position))
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (G_LIST_MODEL (selection), position);

      g_list_store_append (records, record);
    }
  return G_LIST_MODEL (records);
}

gpointer
cpt_record_list_dup_selected (CptRecordList *self)
{
  g_autoptr (GListModel) selection = cpt_record_list_dup_selection (self);

  return g_list_model_get_item (selection, 0);
}

void
cpt_record_list_unselect (CptRecordList *self)
{
  GtkSelectionModel *selection = gtk_column_view_get_model (self->view);

  g_clear_pointer (&self->highlight_value, g_free);
  if (GTK_IS_SINGLE_SELECTION (selection))
    gtk_single_selection_set_selected (GTK_SINGLE_SELECTION (selection), GTK_INVALID_LIST_POSITION);
  else if (selection != NULL)
    gtk_selection_model_unselect_all (selection);
}

void
cpt_record_list_highlight (CptRecordList *self, const char *field, const char *value)
{
  g_autoptr (CptRecord) current = cpt_record_list_dup_selected (self);

  if (current != NULL && !cpt_record_is (current, field, value))
    cpt_record_list_unselect (self);
  cpt_text_replace (&self->highlight_field, field);
  cpt_text_replace (&self->highlight_value, value);
  self->follows_highlight = TRUE;
  apply_highlight (self);
}

static void
selection_changed_cb (CptRecordList *self, guint position, guint n_items, GtkSelectionModel *selection)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (selection);
  g_autoptr (CptRecord) record =
      gtk_bitset_get_size (selected) == 1
          ? g_list_model_get_item (G_LIST_MODEL (selection), gtk_bitset_get_minimum (selected))
          : NULL;

  if (record != NULL && self->highlight_field != NULL)
    cpt_text_replace (&self->highlight_value, cpt_record_get_text (record, self->highlight_field));
  g_signal_emit (self, signals[SIGNAL_SELECTION_CHANGED], 0);
  if (record == NULL || self->highlighting)
    return;
  cpt_split_set_browsing (GTK_WIDGET (self), TRUE);
  g_signal_emit (self, signals[SIGNAL_SELECTED], 0, record);
  cpt_split_set_browsing (GTK_WIDGET (self), FALSE);
}

static gboolean
find_record (GtkWidget *widget, gpointer found)
{
  if (*(CptRecord **) found == NULL && CPT_IS_VALUE (widget))
    *(CptRecord **) found = cpt_value_get_record (CPT_VALUE (widget));
  return *(CptRecord **) found == NULL;
}

char *
cpt_record_list_locate_row (CptRecordList *self, GtkWidget *row)
{
  CptRecord *record = NULL;
  char *location = NULL;

  cpt_widget_walk (row, find_record, &record);
  if (record != NULL)
    g_signal_emit (self, signals[SIGNAL_LOCATE], 0, record, &location);
  return location;
}

static void
resized_cb (CptRecordList *self, int width)
{
  cpt_columns_fit (self->view, width);
}

static void
activate_cb (CptRecordList *self, guint position)
{
  g_autoptr (CptRecord) record =
      g_list_model_get_item (G_LIST_MODEL (gtk_column_view_get_model (self->view)), position);

  gtk_selection_model_select_item (gtk_column_view_get_model (self->view), position, !self->multiple);
  cpt_split_pick (GTK_WIDGET (self));
  g_signal_emit (self, signals[SIGNAL_ACTIVATED], 0, record);
}

/* A new selection model each time: told that all its rows changed, a view would fetch every one. */
static void
attach_model (CptRecordList *self)
{
  g_autoptr (GtkSelectionModel) selection = NULL;

  g_set_object (&self->ordered, self->model);
  if (self->ordered != NULL && sorts_here (self))
    self->ordered = G_LIST_MODEL (
        gtk_sort_list_model_new (self->ordered, g_object_ref (gtk_column_view_get_sorter (self->view))));
  GListModel *rows = self->ordered != NULL && !GTK_IS_SELECTION_MODEL (self->ordered)
                         ? cpt_staged_rows_new (self->ordered, GTK_WIDGET (self), self->pace)
                         : NULL;

  if (GTK_IS_SELECTION_MODEL (self->ordered))
    selection = g_object_ref (GTK_SELECTION_MODEL (self->ordered));
  else if (rows != NULL && self->multiple)
    selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (rows));
  else if (rows != NULL)
    {
      selection = g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL);
      gtk_single_selection_set_model (GTK_SINGLE_SELECTION (selection), rows);
      g_object_unref (rows);
    }
  gtk_column_view_set_model (self->view, NULL);
  gtk_column_view_set_model (self->view, selection);
  self->follows_highlight = self->highlight_value != NULL && self->sorted == NULL;
  if (selection != NULL)
    {
      g_signal_connect_object (selection, "selection-changed", G_CALLBACK (selection_changed_cb), self,
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (selection, "items-changed", G_CALLBACK (stay_at_top), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (selection, "items-changed", G_CALLBACK (apply_highlight), self,
                               G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    }
  apply_highlight (self);
  update_state (self);
  g_signal_emit (self, signals[SIGNAL_SELECTION_CHANGED], 0);
}

static void
drop_model (CptRecordList *self, GListModel *next)
{
  if (self->model != NULL)
    g_signal_handlers_disconnect_by_data (self->model, self);
  if (get_paged (self) != NULL && self->model != next)
    cpt_paged_list_cancel (get_paged (self));
  g_set_object (&self->model, next);
}

void
cpt_record_list_take_rows_down (CptRecordList *self)
{
  gtk_column_view_set_model (self->view, NULL);
}

void
cpt_record_list_set_model (CptRecordList *self, GListModel *model, gboolean filtered)
{
  drop_model (self, model);
  self->filtered = filtered;
  self->owns_model = FALSE;
  if (get_paged (self) != NULL)
    cpt_paged_list_start (get_paged (self));
  if (model != NULL)
    g_signal_connect_object (model, get_paged (self) != NULL ? "state-changed" : "items-changed",
                             G_CALLBACK (update_state), self, G_CONNECT_SWAPPED);
  attach_model (self);
}

void
cpt_record_list_update_rows (CptRecordList *self, GListModel *rows, const char *key, gboolean filtered)
{
  g_autoptr (GListStore) store = self->owns_model ? g_object_ref (G_LIST_STORE (self->model))
                                                  : g_list_store_new (g_list_model_get_item_type (rows));

  self->filtered = filtered;
  cpt_rows_update_store (store, rows, key);
  if (!self->owns_model)
    cpt_record_list_set_model (self, G_LIST_MODEL (store), filtered);
  self->owns_model = TRUE;
  update_state (self);
}

GListModel *
cpt_record_list_get_model (CptRecordList *self)
{
  return self->model;
}

void
cpt_record_list_show_error (CptRecordList *self, const GError *error)
{
  cpt_record_list_set_model (self, NULL, FALSE);
  cpt_panel_show_error (self->panel, error);
}

/* In a narrow list, a long note has a line of its own above the count. */
static void
place_note (CptRecordList *self)
{
  GtkWidget *note = GTK_WIDGET (self->note), *footer = gtk_widget_get_parent (GTK_WIDGET (self->count));
  gboolean is_apart =
      cpt_adaptive_is_narrow (self->room) && g_utf8_strlen (gtk_label_get_text (self->note), -1) > SHORT_NOTE;
  GtkBox *box = is_apart ? GTK_BOX (self) : GTK_BOX (footer);

  gtk_widget_set_hexpand (GTK_WIDGET (self->count), is_apart || !gtk_widget_get_visible (note));
  if (gtk_widget_get_parent (note) == GTK_WIDGET (box))
    return;
  cpt_widget_set_class (note, "list-note", is_apart);
  /* The template keeps it meanwhile. */
  gtk_box_remove (GTK_BOX (gtk_widget_get_parent (note)), note);
  gtk_box_insert_child_after (box, note, is_apart ? self->page_failure : GTK_WIDGET (self->count));
}

static gboolean
place_note_cb (gpointer self)
{
  if (CPT_RECORD_LIST (self)->view != NULL)
    place_note (self);
  return G_SOURCE_REMOVE;
}

static void
narrow_changed_cb (CptRecordList *self)
{
  g_idle_add_full (G_PRIORITY_HIGH_IDLE, place_note_cb, g_object_ref (self), g_object_unref);
}

void
cpt_record_list_set_note (CptRecordList *self, const char *note)
{
  cpt_label_show (self->note, note);
  place_note (self);
}

void
cpt_record_list_set_styler (CptRecordList *self, CptRowStyler styler)
{
  self->styler = styler;
}

static void
retry_cb (CptRecordList *self)
{
  if (get_paged (self) != NULL)
    cpt_paged_list_start (get_paged (self));
  else
    g_signal_emit (self, signals[SIGNAL_RETRY], 0);
}

static int
compare_cb (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const Column *column = user_data;

  if (!column->list->probing_sort)
    return column->flags & CPT_COLUMN_SORT_HERE
               ? cpt_record_compare ((gpointer) a, (gpointer) b, column->field->name)
               : 0;
  column->list->sorted = column;
  return -1;
}

/* GTK 4.8 does not say which column is sorted, so its sorter is made to compare two objects. */
static void
sorter_changed_cb (CptRecordList *self, GtkSorterChange change, GtkSorter *sorter)
{
  gboolean sorted_here = sorts_here (self);

  self->sorted = NULL;
  self->probing_sort = TRUE;

  gboolean descending = gtk_sorter_compare (sorter, self, sorter) == GTK_ORDERING_LARGER;
  self->probing_sort = FALSE;
  if (sorts_here (self) != sorted_here)
    attach_model (self);
  if (self->sorted != NULL && !sorts_here (self))
    g_signal_emit (self, signals[SIGNAL_SORT_CHANGED], 0, self->sorted->field->name, descending);
}

GtkColumnViewColumn *
cpt_record_list_add_column (CptRecordList *self, GType record_type, const char *field, const char *title,
                            CptColumnFlags flags)
{
  g_return_val_if_fail (cpt_record_type_find_field (record_type, field) != NULL, NULL);

  Column *column =
      g_memdup2 (&(Column){ self, cpt_record_type_find_field (record_type, field), flags }, sizeof (Column));
  GtkColumnViewColumn *added = cpt_record_column_append (
      self->view, column->field, title != NULL ? title : cpt_field_get_label (column->field), &self->styler);

  g_object_set_data_full (G_OBJECT (added), "column", column, g_free);
  gtk_column_view_column_set_expand (added, (flags & CPT_COLUMN_EXPAND) != 0);
  cpt_columns_adopt (added, column->field);
  if (flags & (CPT_COLUMN_SORT_HERE | CPT_COLUMN_SORT_SOURCE))
    {
      g_autoptr (GtkSorter) sorter = GTK_SORTER (gtk_custom_sorter_new (compare_cb, column, NULL));

      gtk_column_view_column_set_sorter (added, sorter);
      gtk_widget_set_visible (GTK_WIDGET (self->sort_button), TRUE);
    }

  cpt_export_button_add_field (self->export_button, record_type, field);
  return added;
}

void
cpt_record_list_add_columns (CptRecordList *self, GType record_type, const CptColumnSpec *columns,
                             guint n_columns)
{
  for (const CptColumnSpec *each = columns; each < columns + n_columns; each++)
    cpt_column_set_rank (
        cpt_record_list_add_column (self, record_type, each->field, each->title, each->flags), each->rank,
        each->characters);
}

void
cpt_record_list_clear_columns (CptRecordList *self)
{
  GListModel *columns = gtk_column_view_get_columns (self->view);

  cpt_record_list_set_model (self, NULL, FALSE);
  gtk_column_view_sort_by_column (self->view, NULL, GTK_SORT_ASCENDING);
  gtk_widget_set_visible (GTK_WIDGET (self->sort_button), FALSE);
  while (g_list_model_get_n_items (columns) > 0)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, 0);

      gtk_column_view_remove_column (self->view, column);
    }
}

static gboolean
cpt_record_list_grab_focus (GtkWidget *widget)
{
  return gtk_widget_child_focus (GTK_WIDGET (CPT_RECORD_LIST (widget)->panel), GTK_DIR_TAB_FORWARD);
}

static void
cpt_record_list_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptRecordList *self = CPT_RECORD_LIST (object);

  if (id == PROP_MULTIPLE)
    self->multiple = g_value_get_boolean (value);
  else if (id == PROP_GRADUAL)
    self->pace = g_value_get_boolean (value) ? CPT_ROWS_GRADUALLY : CPT_ROWS_AT_ONCE;
  else if (id == PROP_EXPORTABLE)
    gtk_widget_set_visible (GTK_WIDGET (self->export_button), g_value_get_boolean (value));
  else
    cpt_text_replace (&self->settings[id], g_value_get_string (value));
  if (id == PROP_TITLE)
    cpt_widget_set_name (self->view, g_value_get_string (value));
  if (id == PROP_KEY)
    {
      cpt_columns_set_key (self->view, g_value_get_string (value));
      gtk_widget_set_visible (GTK_WIDGET (self->columns_button), TRUE);
    }
}

static void
cpt_record_list_dispose (GObject *object)
{
  CptRecordList *self = CPT_RECORD_LIST (object);

  if (self->view != NULL)
    {
      g_signal_handlers_disconnect_by_data (gtk_column_view_get_sorter (self->view), self);
      gtk_column_view_set_model (g_steal_pointer (&self->view), NULL);
    }
  drop_model (self, NULL);
  g_clear_object (&self->ordered);
  for (guint i = 0; i < G_N_ELEMENTS (self->settings); i++)
    g_clear_pointer (&self->settings[i], g_free);
  g_clear_pointer (&self->highlight_field, g_free);
  g_clear_pointer (&self->highlight_value, g_free);
  G_OBJECT_CLASS (cpt_record_list_parent_class)->dispose (object);
}

static void
cpt_record_list_class_init (CptRecordListClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GType type = CPT_TYPE_RECORD_LIST;

  object_class->set_property = cpt_record_list_set_property;
  object_class->dispose = cpt_record_list_dispose;
  widget_class->grab_focus = cpt_record_list_grab_focus;
  cpt_class_add_text_settings (object_class, PROP_TITLE, "title", "empty-title", "empty-description",
                               "empty-icon", "key", NULL);
  g_object_class_install_property (object_class, PROP_MULTIPLE,
                                   g_param_spec_boolean ("multiple", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_object_class_install_property (object_class, PROP_GRADUAL,
                                   g_param_spec_boolean ("gradual", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_object_class_install_property (object_class, PROP_EXPORTABLE,
                                   g_param_spec_boolean ("exportable", NULL, NULL, TRUE, CPT_PARAM_SETTING));
  signals[SIGNAL_SELECTED] = g_signal_new ("selected", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                           G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  signals[SIGNAL_ACTIVATED] = g_signal_new ("activated", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                            G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  signals[SIGNAL_SELECTION_CHANGED] =
      g_signal_new ("selection-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_RETRY] =
      g_signal_new ("retry", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_SORT_CHANGED] = g_signal_new ("sort-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                               G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
  signals[SIGNAL_LOCATE] =
      g_signal_new ("locate", type, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_first_wins, NULL, NULL,
                    G_TYPE_STRING, 1, CPT_TYPE_RECORD);

  gtk_widget_class_set_css_name (widget_class, "recordlist");
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("widgets/record-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, room);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, panel);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, view);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, page_failure);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, count);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, note);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, columns_button);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, sort_button);
  gtk_widget_class_bind_template_child (widget_class, CptRecordList, export_button);
  gtk_widget_class_bind_template_callback (widget_class, retry_cb);
  gtk_widget_class_bind_template_callback (widget_class, activate_cb);
  gtk_widget_class_bind_template_callback (widget_class, resized_cb);
  gtk_widget_class_bind_template_callback (widget_class, narrow_changed_cb);
}

static void
cpt_record_list_init (CptRecordList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_list_pick_on_click (self->view);
  g_signal_connect_object (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view)), "value-changed",
                           G_CALLBACK (scrolled_cb), self, G_CONNECT_SWAPPED);
  cpt_columns_install (self->view, self->columns_button);
  cpt_list_make_navigable (self->view);
  cpt_list_add_sort_menu (self->view, self->sort_button);
  gtk_widget_set_visible (GTK_WIDGET (self->sort_button), FALSE);
  g_signal_connect_swapped (gtk_column_view_get_sorter (self->view), "changed",
                            G_CALLBACK (sorter_changed_cb), self);
  update_state (self);
}
