#include <glib/gi18n.h>

#include "app/bulk/cpt-import-views.h"
#include "app/widgets/cpt-list-keys.h"

#define TITLE_LETTER_WIDTH 7
#define TITLE_PADDING 16
#define N_LEADING_COLUMNS 2
#define FEW_ROWS 40

/* Before the columns of the fields. */
enum
{
  COLUMN_LINE = CPT_IMPORT_NONE,
  COLUMN_STATE
};

struct _CptImportGrid
{
  AdwBin parent_instance;
  GtkColumnView *view;
  GPtrArray *columns; /* all of them, in the view or not yet */
  guint filler;
  CptImport *import;
  GtkSingleSelection *selection;
  gboolean must_reveal; /* the bad cell, once the view has a width */
};

G_DEFINE_FINAL_TYPE (CptImportGrid, cpt_import_grid, ADW_TYPE_BIN)

static void
show_value (GtkLabel *label, CptImportRow *row, CptImportField field, CptImport *import)
{
  const char *name = cpt_import_field_get (field)->name;
  const CptProblem *problem = cpt_import_row_get_problem (row, field);
  CptUser *user = cpt_import_row_get_user (row);
  g_autofree char *text =
      cpt_record_has (user, name) ? cpt_record_format (user, name) : cpt_import_dup_text (import, row, field);

  gtk_label_set_text (label, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), problem != NULL ? problem->message : NULL);
  cpt_widget_set_class (label, "personal", *text != '\0');
  cpt_widget_set_class (label, "cell-error", problem != NULL && problem->blocks);
  cpt_widget_set_class (label, "cell-warning", problem != NULL && !problem->blocks);
}

static void
update_cell (GtkListItem *item)
{
  GtkLabel *label = GTK_LABEL (gtk_list_item_get_child (item));
  CptImportRow *row = g_object_get_data (G_OBJECT (item), "row");
  guint column = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (label), "column"));
  static const CptChoice doubtful = { .label = CPT_NC_ ("import row", "To check"), .tone = CPT_TONE_WARNING };
  const CptChoice *state =
      cpt_import_row_is_doubtful (row) ? &doubtful : &cpt_row_states[cpt_import_row_get_state (row)];
  g_autofree char *line = g_strdup_printf ("%u", cpt_import_row_get_line (row));

  if (column < CPT_IMPORT_NONE)
    show_value (label, row, column, CPT_IMPORT_GRID (g_object_get_data (G_OBJECT (label), "grid"))->import);
  else
    gtk_label_set_text (label, column == COLUMN_LINE ? line : cpt_translate (state->label));
  if (column == COLUMN_STATE)
    cpt_pill_set_tone (label, state->tone);
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer self)
{
  gpointer column = g_object_get_data (G_OBJECT (factory), "column");
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "single-line-mode", TRUE, NULL);

  if (GPOINTER_TO_UINT (column) == COLUMN_STATE)
    g_object_set (label, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_CENTER, NULL);
  cpt_widget_set_class (label, "dim-label", GPOINTER_TO_UINT (column) == COLUMN_LINE);
  g_object_set_data (G_OBJECT (label), "column", column);
  g_object_set_data (G_OBJECT (label), "grid", self);
  gtk_list_item_set_child (item, label);
}

static void
unbind_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer user_data)
{
  g_autoptr (CptImportRow) row = g_object_steal_data (G_OBJECT (item), "row");

  if (row != NULL)
    g_signal_handlers_disconnect_by_data (row, item);
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer user_data)
{
  CptImportRow *row = gtk_list_item_get_item (item);

  g_object_set_data_full (G_OBJECT (item), "row", g_object_ref (row), g_object_unref);
  g_signal_connect_object (row, "changed", G_CALLBACK (update_cell), item, G_CONNECT_SWAPPED);
  update_cell (item);
}

static void
add_column (CptImportGrid *self, guint index, const char *title, int width)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (title, factory);

  g_object_set_data (G_OBJECT (factory), "column", GUINT_TO_POINTER (index));
  g_signal_connect (factory, "setup", G_CALLBACK (setup_cb), self);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), NULL);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_cb), NULL);
  /* A fixed width spares measuring every cell. */
  g_object_set (column, "fixed-width",
                MAX (width, (int) g_utf8_strlen (title, -1) * TITLE_LETTER_WIDTH + TITLE_PADDING),
                "resizable", TRUE, NULL);
  g_ptr_array_add (self->columns, g_steal_pointer (&column));
}

static CptImportField
find_error (CptImportRow *row)
{
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    if (cpt_import_row_has_error (row, field))
      return field;
  return CPT_IMPORT_NONE;
}

/* GTK 4.8 cannot scroll to a column, but all of these have a fixed width. */
static void
reveal_error (CptImportGrid *self)
{
  GtkAdjustment *position = gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (self->view));
  CptImportRow *row = self->must_reveal ? gtk_single_selection_get_selected_item (self->selection) : NULL;
  CptImportField field = row != NULL ? find_error (row) : CPT_IMPORT_NONE;
  int start = 0, end = 0;

  /* A list that is scrolled before it has a size stays blank. */
  if (row == NULL || self->filler != 0 || gtk_adjustment_get_page_size (position) == 0)
    return;
  /* GTK 4.8 scrolls to a row only through this action of the inner list. */
  gtk_widget_activate_action (gtk_widget_get_last_child (GTK_WIDGET (self->view)), "list.scroll-to-item", "u",
                              gtk_single_selection_get_selected (self->selection));
  self->must_reveal = field != CPT_IMPORT_NONE;
  if (field == CPT_IMPORT_NONE)
    return;
  for (guint i = 0; i <= N_LEADING_COLUMNS + field; i++)
    {
      start = end;
      end += gtk_column_view_column_get_fixed_width (self->columns->pdata[i]);
    }
  if (end > gtk_adjustment_get_upper (position))
    return;
  self->must_reveal = FALSE;
  /* From the left, so that the line and its status stay in view when they can. */
  gtk_adjustment_set_value (position, MIN (start, end - gtk_adjustment_get_page_size (position)));
}

static gboolean
reveal_cb (GtkWidget *self, GdkFrameClock *clock, gpointer user_data)
{
  reveal_error (CPT_IMPORT_GRID (self));
  return G_SOURCE_REMOVE;
}

/* The view would miss a position that is set while it lays itself out. */
static void
resized_cb (GtkWidget *self)
{
  gtk_widget_add_tick_callback (self, reveal_cb, NULL, NULL);
}

static void
selected_cb (CptImportGrid *self)
{
  g_signal_emit_by_name (self, "selected", gtk_single_selection_get_selected_item (self->selection));
  self->must_reveal = TRUE;
  reveal_error (self);
}

void
cpt_import_grid_select_next_failure (CptImportGrid *self)
{
  guint n_rows = g_list_model_get_n_items (G_LIST_MODEL (self->selection));
  guint selected = gtk_single_selection_get_selected (self->selection);

  for (guint step = 0; step < n_rows; step++)
    {
      guint position = ((selected != GTK_INVALID_LIST_POSITION ? selected + 1 : 0) + step) % n_rows;
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (self->selection), position);

      if (cpt_import_row_has_failed (row))
        {
          gtk_single_selection_set_selected (self->selection, position);
          self->must_reveal = TRUE;
          reveal_error (self);
          return;
        }
    }
}

void
cpt_import_grid_reveal_states (CptImportGrid *self)
{
  self->must_reveal = FALSE;
  gtk_adjustment_set_value (gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (self->view)), 0);
}

static gboolean
has_failed (gpointer row, gpointer user_data)
{
  return cpt_import_row_has_failed (row);
}

static guint
count_columns (CptImportGrid *self)
{
  return g_list_model_get_n_items (gtk_column_view_get_columns (self->view));
}

/* The view builds two hundred rows at once, which with all their cells would freeze the window. */
static gboolean
add_next_column_cb (gpointer user_data)
{
  CptImportGrid *self = user_data;

  gtk_column_view_append_column (self->view, self->columns->pdata[count_columns (self)]);
  if (count_columns (self) < self->columns->len)
    return G_SOURCE_CONTINUE;
  self->filler = 0;
  resized_cb (GTK_WIDGET (self));
  return G_SOURCE_REMOVE;
}

static void
renew_columns (CptImportGrid *self, guint n_rows)
{
  guint n_at_once = n_rows > FEW_ROWS ? N_LEADING_COLUMNS : self->columns->len;

  g_clear_handle_id (&self->filler, g_source_remove);
  while (count_columns (self) > n_at_once)
    gtk_column_view_remove_column (self->view, self->columns->pdata[count_columns (self) - 1]);
  while (count_columns (self) < n_at_once)
    gtk_column_view_append_column (self->view, self->columns->pdata[count_columns (self)]);
  if (n_at_once < self->columns->len)
    self->filler = g_idle_add (add_next_column_cb, self);
}

void
cpt_import_grid_show (CptImportGrid *self, CptImport *import, gboolean only_failed)
{
  GtkFilter *filter = only_failed ? GTK_FILTER (gtk_custom_filter_new (has_failed, NULL, NULL)) : NULL;
  g_autoptr (GtkFilterListModel) rows =
      gtk_filter_list_model_new (g_object_ref (cpt_import_get_rows (import)), filter);

  gtk_column_view_set_model (self->view, NULL);
  renew_columns (self, g_list_model_get_n_items (G_LIST_MODEL (rows)));
  if (self->selection != NULL)
    g_signal_handlers_disconnect_by_data (self->selection, self);
  g_clear_object (&self->selection);
  g_set_object (&self->import, import);
  self->selection = g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, NULL);
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (rows));
  gtk_column_view_set_model (self->view, GTK_SELECTION_MODEL (self->selection));
  cpt_import_grid_select_next_failure (self);
  if (gtk_single_selection_get_selected_item (self->selection) == NULL)
    gtk_single_selection_set_selected (self->selection, 0);
  g_signal_connect_object (self->selection, "notify::selected-item", G_CALLBACK (selected_cb), self,
                           G_CONNECT_SWAPPED);
  selected_cb (self);
}

static void
cpt_import_grid_dispose (GObject *object)
{
  g_clear_handle_id (&CPT_IMPORT_GRID (object)->filler, g_source_remove);
  G_OBJECT_CLASS (cpt_import_grid_parent_class)->dispose (object);
}

static void
cpt_import_grid_finalize (GObject *object)
{
  g_ptr_array_unref (CPT_IMPORT_GRID (object)->columns);
  g_clear_object (&CPT_IMPORT_GRID (object)->selection);
  g_clear_object (&CPT_IMPORT_GRID (object)->import);
  G_OBJECT_CLASS (cpt_import_grid_parent_class)->finalize (object);
}

static void
cpt_import_grid_class_init (CptImportGridClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_import_grid_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_import_grid_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "importgrid");
  g_signal_new ("selected", CPT_TYPE_IMPORT_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                CPT_TYPE_IMPORT_ROW);
}

static void
cpt_import_grid_init (CptImportGrid *self)
{
  static const int widths[CPT_IMPORT_NONE] = { 110, 80,  110, 130, 130, 130, 130, 130, 170,
                                               220, 130, 190, 100, 130, 130, 130, 130 };

  self->columns = g_ptr_array_new_with_free_func (g_object_unref);
  self->view = g_object_new (GTK_TYPE_COLUMN_VIEW, "reorderable", FALSE, "show-row-separators", TRUE, NULL);
  cpt_list_make_navigable (self->view);
  cpt_widget_set_name (self->view, _ ("Rows of the file"));
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view,
                                                   "overlay-scrolling", FALSE, NULL));
  g_signal_connect_object (gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (self->view)), "changed",
                           G_CALLBACK (resized_cb), self, G_CONNECT_SWAPPED);
  add_column (self, COLUMN_LINE, _ ("Line"), 62);
  add_column (self, COLUMN_STATE, _ ("Status"), 105);
  add_column (self, CPT_IMPORT_ID, _ ("Id"), widths[CPT_IMPORT_ID]);
  for (CptImportField field = CPT_IMPORT_ID + 1; field < CPT_IMPORT_NONE; field++)
    add_column (self, field, cpt_field_get_label (cpt_import_field_get (field)), widths[field]);
}
