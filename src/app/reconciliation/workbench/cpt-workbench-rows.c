#include "app/reconciliation/workbench/cpt-workbench-rows.h"

#include "features/reconciliation/cpt-listing-row.h"
#include "features/reconciliation/cpt-pick.h"

/* Finding more among other items would hold up the window, and no decision could take them all. */
#define MAX_FOLLOWED 20000

struct _CptWorkbenchRows
{
  GObject parent_instance;
  CptListing *listing; /* (nullable) */
  GHashTable *shown;   /* the row of each record that is in use; it does not keep them */
  GtkBitset *selected; /* items */
  guint32 current;
  CptDate today;
};

static guint picked_signal;

static void list_model_init (GListModelInterface *iface);
static void selection_model_init (GtkSelectionModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptWorkbenchRows, cpt_workbench_rows, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL, selection_model_init))

static guint
count_rows (GListModel *model)
{
  const CptListing *listing = CPT_WORKBENCH_ROWS (model)->listing;

  return listing != NULL ? listing->items->len : 0;
}

static GType
get_row_type (GListModel *model)
{
  return CPT_TYPE_LISTING_ROW;
}

static void
record_gone_cb (gpointer shown, GObject *record)
{
  g_hash_table_remove (shown, record);
  g_hash_table_unref (shown);
}

static gpointer
make_row (GListModel *model, guint row)
{
  const CptWorkbenchRows *self = CPT_WORKBENCH_ROWS (model);
  gpointer record = row < count_rows (model) ? cpt_listing_row_new (self->listing, row, self->today) : NULL;

  if (record == NULL)
    return NULL;
  g_hash_table_insert (self->shown, record, GUINT_TO_POINTER (row));
  g_object_weak_ref (record, record_gone_cb, g_hash_table_ref (self->shown));
  return record;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_n_items = count_rows;
  iface->get_item_type = get_row_type;
  iface->get_item = make_row;
}

static void
announce_selection (CptWorkbenchRows *self)
{
  if (count_rows (G_LIST_MODEL (self)) > 0)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), 0, count_rows (G_LIST_MODEL (self)));
}

static gboolean
is_selected (GtkSelectionModel *model, guint row)
{
  const CptWorkbenchRows *self = CPT_WORKBENCH_ROWS (model);

  return self->listing != NULL &&
         gtk_bitset_contains (self->selected, cpt_listing_get_item (self->listing, row));
}

static GtkBitset *
get_selection_in_range (GtkSelectionModel *model, guint position, guint n_items)
{
  CptWorkbenchRows *self = CPT_WORKBENCH_ROWS (model);
  g_autoptr (GArray) items = cpt_workbench_rows_dup_selected (self);
  GtkBitset *rows = gtk_bitset_new_empty ();

  for (guint i = 0; i < items->len; i++)
    gtk_bitset_add (rows, cpt_listing_find_row (self->listing, g_array_index (items, guint32, i)));
  gtk_bitset_remove (rows, CPT_NO_ROW);
  return rows;
}

/* What replaces the selection of every row replaces that of the hidden items too. A lone row is all the rows,
 * so its tick box goes through select_item() instead. */
static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  CptWorkbenchRows *self = CPT_WORKBENCH_ROWS (model);
  guint n_rows = count_rows (G_LIST_MODEL (self)), row;
  gboolean replaces = n_rows > 0 && gtk_bitset_get_size_in_range (mask, 0, n_rows - 1) == n_rows;
  GtkBitsetIter iter;

  if (replaces)
    gtk_bitset_remove_all (self->selected);
  for (gboolean more = gtk_bitset_iter_init_first (&iter, replaces ? selected : mask, &row);
       more && row < n_rows; more = gtk_bitset_iter_next (&iter, &row))
    if (gtk_bitset_contains (selected, row))
      gtk_bitset_add (self->selected, self->current = cpt_listing_get_item (self->listing, row));
    else
      gtk_bitset_remove (self->selected, cpt_listing_get_item (self->listing, row));
  announce_selection (self);
  g_signal_emit (self, picked_signal, 0);
  return TRUE;
}

static gboolean
tick (CptWorkbenchRows *self, guint row, gboolean is_ticked)
{
  if (row >= count_rows (G_LIST_MODEL (self)))
    return FALSE;
  if (is_ticked)
    gtk_bitset_add (self->selected, self->current = cpt_listing_get_item (self->listing, row));
  else
    gtk_bitset_remove (self->selected, cpt_listing_get_item (self->listing, row));
  announce_selection (self);
  g_signal_emit (self, picked_signal, 0);
  return TRUE;
}

static gboolean
select_item (GtkSelectionModel *model, guint row, gboolean unselect_rest)
{
  if (unselect_rest)
    gtk_bitset_remove_all (CPT_WORKBENCH_ROWS (model)->selected);
  return tick (CPT_WORKBENCH_ROWS (model), row, TRUE);
}

static gboolean
unselect_item (GtkSelectionModel *model, guint row)
{
  return tick (CPT_WORKBENCH_ROWS (model), row, FALSE);
}

static void
selection_model_init (GtkSelectionModelInterface *iface)
{
  iface->is_selected = is_selected;
  iface->get_selection_in_range = get_selection_in_range;
  iface->set_selection = set_selection;
  iface->select_item = select_item;
  iface->unselect_item = unselect_item;
}

GArray *
cpt_workbench_rows_dup_selected (CptWorkbenchRows *self)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (guint32));
  GtkBitsetIter iter;
  guint item;

  for (gboolean more = gtk_bitset_iter_init_first (&iter, self->selected, &item); more;
       more = gtk_bitset_iter_next (&iter, &item))
    g_array_append_val (items, item);
  return items;
}

static void
admit (CptWorkbenchRows *self, const GArray *items)
{
  gtk_bitset_remove_all (self->selected);
  for (guint i = 0; self->listing != NULL && items != NULL && i < items->len; i++)
    gtk_bitset_add (self->selected, cpt_listing_admit (self->listing, g_array_index (items, guint32, i)));
  gtk_bitset_remove (self->selected, CPT_NO_ITEM);
}

void
cpt_workbench_rows_select (CptWorkbenchRows *self, const GArray *items)
{
  admit (self, items);
  announce_selection (self);
}

guint32
cpt_workbench_rows_get_current (CptWorkbenchRows *self)
{
  return gtk_bitset_contains (self->selected, self->current) ? self->current
                                                             : gtk_bitset_get_minimum (self->selected);
}

const CptListing *
cpt_workbench_rows_get_listing (CptWorkbenchRows *self)
{
  return self->listing;
}

static void
rewrite_cb (gpointer record, gpointer row, gpointer user_data)
{
  const CptWorkbenchRows *self = user_data;

  if (GPOINTER_TO_UINT (row) >= self->listing->items->len)
    return;

  g_autoptr (CptListingRow) fresh = cpt_listing_row_new (self->listing, GPOINTER_TO_UINT (row), self->today);
  cpt_record_update (record, fresh);
}

/* GTK 4.8 keeps the wrong rows when a removal starts at one that it has not built, and goes on to some that
 * it has. */
static gboolean
can_cut_at (const CptWorkbenchRows *self, guint row)
{
  GHashTableIter iter;
  gpointer built;
  guint next = G_MAXUINT;

  for (g_hash_table_iter_init (&iter, self->shown); g_hash_table_iter_next (&iter, NULL, &built);)
    if (GPOINTER_TO_UINT (built) >= row)
      next = MIN (next, GPOINTER_TO_UINT (built));
  return next == row || next == G_MAXUINT;
}

/* The records in use are rewritten where they are. Told that its rows had changed, a view would fetch every
 * one in search of the one that has the focus. */
static void
replace_listing (CptWorkbenchRows *self, CptListing *listing, guint before, const GArray *selected)
{
  guint after = listing->items->len;

  if (after < before && !can_cut_at (self, after))
    {
      g_list_model_items_changed (G_LIST_MODEL (self), 0, before, 0);
      before = 0;
    }
  self->listing = listing;
  self->today = cpt_date_today ();
  admit (self, selected);
  g_hash_table_foreach (self->shown, rewrite_cb, self);
  if (after < before)
    g_list_model_items_changed (G_LIST_MODEL (self), after, before - after, 0);
  else if (after > before)
    g_list_model_items_changed (G_LIST_MODEL (self), before, 0, after - before);
  announce_selection (self);
}

void
cpt_workbench_rows_take (CptWorkbenchRows *self, CptListing *listing)
{
  g_autoptr (GArray) items = cpt_workbench_rows_dup_selected (self);
  g_autoptr (CptListing) former = g_steal_pointer (&self->listing);

  gtk_bitset_remove_all (self->selected);
  if (former != NULL && cpt_board_get_items (former->board) != cpt_board_get_items (listing->board))
    {
      if (items->len > MAX_FOLLOWED)
        g_array_set_size (items, 0);
      cpt_items_follow (cpt_board_get_items (listing->board), cpt_board_get_items (former->board), items);
      self->current = cpt_items_follow_one (cpt_board_get_items (listing->board),
                                            cpt_board_get_items (former->board), self->current);
    }
  replace_listing (self, listing, former != NULL ? former->items->len : 0, items);
}

static void
cpt_workbench_rows_finalize (GObject *object)
{
  CptWorkbenchRows *self = CPT_WORKBENCH_ROWS (object);

  g_clear_pointer (&self->listing, cpt_listing_free);
  g_hash_table_unref (self->shown);
  gtk_bitset_unref (self->selected);
  G_OBJECT_CLASS (cpt_workbench_rows_parent_class)->finalize (object);
}

static void
cpt_workbench_rows_class_init (CptWorkbenchRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_workbench_rows_finalize;
  picked_signal = g_signal_new ("picked", CPT_TYPE_WORKBENCH_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void
cpt_workbench_rows_init (CptWorkbenchRows *self)
{
  self->shown = g_hash_table_new (NULL, NULL);
  self->selected = gtk_bitset_new_empty ();
  self->current = CPT_NO_ITEM;
}
