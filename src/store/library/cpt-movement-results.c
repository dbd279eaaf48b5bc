#include "store/library/cpt-movement-results.h"

#include <glib/gi18n.h>

#define PAGE_SIZE 100
#define MAX_PAGES 40

struct _CptMovementResults
{
  GObject parent_instance;
  CptLibrary *library;
  GArray *ids;
  GListModel *first;
  GListModel *totals;
  GHashTable *marked;
  GArray *balances;
  CptMovementStates states;
  GQueue pages; /* the one used last comes first */
};

typedef struct
{
  guint start;
  GPtrArray *rows;
} Page;

typedef struct
{
  CptMovementResults *self;
  GPtrArray *rows;
} Load;

static guint failed_signal;

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptMovementResults, cpt_movement_results, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
page_free (gpointer data)
{
  g_ptr_array_unref (((Page *) data)->rows);
  g_free (data);
}

static void
add_balances (const CptMovementResults *self, GListModel *movements)
{
  for (guint i = 0; self->balances->len > 0 && i < g_list_model_get_n_items (movements); i++)
    {
      g_autoptr (CptLibraryMovement) movement = g_list_model_get_item (movements, i);

      cpt_record_set_money (movement, "balance",
                            cpt_running_balances_find (self->balances, cpt_record_get_int (movement, "id")));
    }
}

void
cpt_movement_results_give_state (CptMovementResults *self, CptLibraryMovement *movement)
{
  const CptChoice *state = self->states.source != NULL && cpt_record_has (movement, "key")
                               ? self->states.find (self->states.source, cpt_record_get_int (movement, "id"))
                               : NULL;

  cpt_record_set_text (movement, "state", state != NULL ? state->word : NULL);
}

static void
give_states (CptMovementResults *self, const GPtrArray *rows)
{
  for (guint i = 0; i < rows->len; i++)
    cpt_movement_results_give_state (self, rows->pdata[i]);
}

void
cpt_movement_results_set_states (CptMovementResults *self, CptMovementStates states)
{
  if (!g_set_object ((GObject **) &self->states.source, states.source))
    return;
  self->states.find = states.find;

  g_autoptr (GPtrArray) first = cpt_record_list_to_array (self->first);
  give_states (self, first);
  for (const GList *link = self->pages.head; link != NULL; link = link->next)
    give_states (self, ((const Page *) link->data)->rows);
}

CptMovementStates
cpt_movement_results_get_states (CptMovementResults *self)
{
  return self->states;
}

static void
loaded_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autofree Load *load = user_data;
  g_autoptr (CptMovementResults) self = load->self;
  g_autoptr (GPtrArray) rows = load->rows;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) movements = cpt_library_get_movements_finish (result, &error);

  if (movements == NULL)
    g_signal_emit (self, failed_signal, 0, error);
  else
    add_balances (self, movements);
  for (guint i = 0; movements != NULL && i < rows->len; i++)
    {
      g_autoptr (CptLibraryMovement) movement = g_list_model_get_item (movements, i);

      cpt_movement_results_give_state (self, movement);
      cpt_record_update (rows->pdata[i], movement);
    }
}

static Page *
load_page (CptMovementResults *self, guint start)
{
  const gint64 *ids = cpt_movement_results_get_ids (self) + start;
  guint n_rows = MIN (PAGE_SIZE, self->ids->len - start);
  Page *page = g_new (Page, 1);
  Load *load = g_new (Load, 1);

  *page = (Page){ start, g_ptr_array_new_with_free_func (g_object_unref) };
  for (guint i = 0; i < n_rows; i++)
    {
      g_ptr_array_add (page->rows, g_object_new (CPT_TYPE_LIBRARY_MOVEMENT, NULL));
      cpt_record_set_int (page->rows->pdata[i], "id", ids[i]);
    }
  *load = (Load){ g_object_ref (self), g_ptr_array_ref (page->rows) };
  cpt_library_get_movements_async (self->library, ids, n_rows, NULL, loaded_cb, load);
  return page;
}

static gpointer
get_item (GListModel *model, guint position)
{
  CptMovementResults *self = CPT_MOVEMENT_RESULTS (model);
  guint start = position - position % PAGE_SIZE;
  GList *link = self->pages.head;

  if (position >= self->ids->len)
    return NULL;
  if (position < g_list_model_get_n_items (self->first))
    return g_list_model_get_item (self->first, position);
  while (link != NULL && ((Page *) link->data)->start != start)
    link = link->next;

  Page *page = link != NULL ? link->data : load_page (self, start);
  if (link != NULL)
    g_queue_delete_link (&self->pages, link);
  g_queue_push_head (&self->pages, page);
  if (self->pages.length > MAX_PAGES)
    page_free (g_queue_pop_tail (&self->pages));
  return g_object_ref (page->rows->pdata[position - start]);
}

static GType
get_item_type (GListModel *model)
{
  return CPT_TYPE_LIBRARY_MOVEMENT;
}

static guint
get_n_items (GListModel *model)
{
  return CPT_MOVEMENT_RESULTS (model)->ids->len;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

CptLibrary *
cpt_movement_results_get_library (CptMovementResults *self)
{
  return self->library;
}

GListModel *
cpt_movement_results_get_first (CptMovementResults *self)
{
  return self->first;
}

const gint64 *
cpt_movement_results_get_ids (CptMovementResults *self)
{
  return (const void *) self->ids->data;
}

GArray *
cpt_movement_results_get_balances (CptMovementResults *self)
{
  return self->balances;
}

gboolean
cpt_movement_results_has_deletions (CptMovementResults *self)
{
  return g_hash_table_size (self->marked) > 0;
}

char *
cpt_movement_results_describe_totals (CptMovementResults *self)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GList) marks = g_hash_table_get_values (self->marked);
  guint n_deleted = 0;

  for (guint i = 0; i < g_list_model_get_n_items (self->totals); i++)
    {
      g_autoptr (CptMovementTotal) total = g_list_model_get_item (self->totals, i);
      g_autofree char *credits = cpt_record_format (total, "credits");
      g_autofree char *debits = cpt_record_format (total, "debits");
      g_autofree char *net = cpt_record_format (total, "net");

      g_ptr_array_add (parts, cpt_record_has (total, "net")
                                  ? g_strdup_printf (_ ("in %s, out %s, net %s"), credits, debits, net)
                                  : g_strdup (_ ("The total is too large.")));
    }
  for (const GList *mark = marks; mark != NULL; mark = mark->next)
    n_deleted += mark->data != NULL;
  if (n_deleted > 0)
    g_ptr_array_add (parts, g_strdup_printf (ngettext ("%u deleted, not in the totals",
                                                       "%u deleted, not in the totals", n_deleted),
                                             n_deleted));
  return g_strjoinv (" · ", (char **) parts->pdata);
}

CptMovementResults *
cpt_movement_results_new (CptLibrary *library, GArray *ids, GListModel *first, GListModel *totals,
                          GHashTable *marked, GArray *balances)
{
  CptMovementResults *self = g_object_new (CPT_TYPE_MOVEMENT_RESULTS, NULL);

  self->library = g_object_ref (library);
  self->ids = g_array_ref (ids);
  self->first = g_object_ref (first);
  self->totals = g_object_ref (totals);
  self->marked = g_hash_table_ref (marked);
  self->balances = g_array_ref (balances);
  add_balances (self, first);
  return self;
}

static void
cpt_movement_results_finalize (GObject *object)
{
  CptMovementResults *self = CPT_MOVEMENT_RESULTS (object);

  g_queue_clear_full (&self->pages, page_free);
  g_object_unref (self->library);
  g_array_unref (self->ids);
  g_object_unref (self->first);
  g_object_unref (self->totals);
  g_hash_table_unref (self->marked);
  g_array_unref (self->balances);
  g_clear_object (&self->states.source);
  G_OBJECT_CLASS (cpt_movement_results_parent_class)->finalize (object);
}

static void
cpt_movement_results_class_init (CptMovementResultsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_movement_results_finalize;
  failed_signal = g_signal_new ("failed", CPT_TYPE_MOVEMENT_RESULTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void
cpt_movement_results_init (CptMovementResults *self)
{
}
