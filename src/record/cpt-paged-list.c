#include "record/cpt-paged-list-private.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "core/cpt-waiters.h"

/* A service that hands out cursor after cursor with no new row is not going anywhere. */
#define MAX_EMPTY_PAGES 20

struct _CptPage
{
  GObject parent_instance;
  GListModel *items;
  char *next;
  gint64 total;
  CptPageSequel sequel;
};

G_DEFINE_FINAL_TYPE (CptPage, cpt_page, G_TYPE_OBJECT)

CptPage *
cpt_page_new (GListModel *items, const char *next, gint64 total)
{
  CptPage *self = g_object_new (CPT_TYPE_PAGE, NULL);

  self->items = g_object_ref (items);
  self->next = g_strdup (next);
  self->total = total;
  return self;
}

CptPage *
cpt_page_with_sequel (CptPage *self, CptPageSequel sequel)
{
  self->sequel = sequel;
  return self;
}

static void
cpt_page_finalize (GObject *object)
{
  g_object_unref (CPT_PAGE (object)->items);
  g_free (CPT_PAGE (object)->next);
  G_OBJECT_CLASS (cpt_page_parent_class)->finalize (object);
}

static void
cpt_page_class_init (CptPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_page_finalize;
}

static void
cpt_page_init (CptPage *self)
{
}

static guint state_changed_signal;

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptPagedList, cpt_paged_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void load_next (CptPagedList *self);

static gboolean
has_enough (CptPagedList *self, GTask *task)
{
  guint n_wanted = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (task), "n-rows"));

  return self->paging.complete || MAX (self->items->len, g_hash_table_size (self->paging.by_key)) >= n_wanted;
}

static void
answer_waiting (CptPagedList *self)
{
  g_autolist (GTask) tasks = g_steal_pointer (&self->waiting);

  for (GList *link = tasks; link != NULL; link = link->next)
    {
      if (self->error != NULL)
        g_task_return_error (link->data, g_error_copy (self->error));
      else if (has_enough (self, link->data) ||
               g_cancellable_is_cancelled (g_task_get_cancellable (link->data)))
        g_task_return_boolean (link->data, TRUE);
      else
        self->waiting = g_list_append (self->waiting, g_object_ref (link->data));
    }
}

/* Returns: whether the row had not been seen before. */
static gboolean
add_item (CptPagedList *self, CptRecord *item)
{
  const char *key = self->key != NULL ? cpt_record_get_text (item, self->key) : NULL;

  if (key != NULL && g_hash_table_contains (self->paging.by_key, key))
    return FALSE;

  gboolean wanted = self->filter == NULL || self->filter (item, self->query);
  if (key != NULL)
    g_hash_table_insert (self->paging.by_key, g_strdup (key), wanted ? item : NULL);
  if (wanted)
    g_ptr_array_add (self->items, g_object_ref (item));
  self->paging.has_filtered |= !wanted;
  return TRUE;
}

/* Returns: whether an earlier page began with the same row. */
static gboolean
note_first_row (CptPagedList *self, CptPage *page)
{
  g_autoptr (CptRecord) first = g_list_model_get_item (page->items, 0);
  const char *key = first != NULL && self->key != NULL ? cpt_record_get_text (first, self->key) : NULL;

  return key != NULL && !g_hash_table_add (self->paging.first_keys, g_strdup (key));
}

static void
add_page (CptPagedList *self, CptPage *page)
{
  guint n_items = g_list_model_get_n_items (page->items), n_new = 0;

  for (guint i = 0; i < n_items; i++)
    {
      g_autoptr (CptRecord) item = g_list_model_get_item (page->items, i);

      n_new += add_item (self, item);
    }

  gboolean is_repeat = n_items > 0 && n_new == 0;
  gboolean is_guess = page->sequel == CPT_SEQUEL_GUESSED;
  gboolean lacks_rows = page->total > g_hash_table_size (self->paging.by_key) ||
                        (page->next != NULL && page->sequel == CPT_SEQUEL_PROMISED);
  gboolean goes_round = note_first_row (self, page) && is_repeat && lacks_rows;

  self->paging.total = page->total;
  self->paging.empty_pages = n_new == 0 ? self->paging.empty_pages + 1 : 0;
  self->paging.complete = !goes_round && (page->next == NULL || (is_repeat && is_guess && !lacks_rows));
  if (self->paging.complete)
    return;
  if (goes_round || self->paging.empty_pages > MAX_EMPTY_PAGES ||
      !g_hash_table_add (self->paging.cursors, g_strdup (page->next)))
    cpt_fail (&self->error, CPT_ERROR_UNREADABLE,
              _ ("The service’s pages go round in a loop, so the list may be incomplete."));
  else
    cpt_text_replace (&self->paging.cursor, page->next);
}

void
cpt_paged_list_go_on (CptPagedList *self, gboolean wants_more)
{
  answer_waiting (self);
  if (self->waiting != NULL || wants_more)
    load_next (self);
  g_signal_emit (self, state_changed_signal, 0);
}

static void
page_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree GWeakRef *ref = user_data;
  g_autoptr (CptPagedList) self = g_weak_ref_get (ref);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPage) page = g_task_propagate_pointer (G_TASK (result), &error);

  g_weak_ref_clear (ref);
  if (self == NULL || g_cancellable_is_cancelled (self->cancellable))
    return;

  guint start = self->items->len;
  self->loading = FALSE;
  self->error = g_steal_pointer (&error);
  if (page != NULL)
    add_page (self, page);
  if (self->items->len > start)
    {
      self->paging.last_page_start = start;
      g_list_model_items_changed (G_LIST_MODEL (self), start, 0, self->items->len - start);
    }

  gboolean is_empty_page = self->items->len == start;
  cpt_paged_list_follow_refresh (self);
  cpt_paged_list_go_on (self, is_empty_page);
}

static void
load_next (CptPagedList *self)
{
  if (self->loading || self->paging.complete || self->error != NULL)
    return;

  /* Weak, so that dropping the list is enough to cancel it. */
  GWeakRef *ref = g_new (GWeakRef, 1);
  g_weak_ref_init (ref, self);
  self->loading = TRUE;
  self->fetch (self->source, self->query, self->paging.cursor, self->cancellable, page_cb, ref);
}

void
cpt_paged_list_start (CptPagedList *self)
{
  if (self->is_stale && self->fresh == NULL)
    {
      cpt_paged_list_refresh (self);
      return;
    }
  if (self->loading || self->paging.complete || g_cancellable_is_cancelled (self->cancellable))
    return;
  g_clear_error (&self->error);
  load_next (self);
  g_signal_emit (self, state_changed_signal, 0);
}

static gboolean
prefetch_cb (gpointer user_data)
{
  CptPagedList *self = user_data;

  self->prefetch_id = 0;
  if (self->error == NULL)
    cpt_paged_list_start (self);
  return G_SOURCE_REMOVE;
}

void
cpt_paged_list_cancel (CptPagedList *self)
{
  g_cancellable_cancel (self->cancellable);
  cpt_paged_list_drop_refresh (self);
  self->loading = FALSE;
  if (!self->paging.complete && self->error == NULL)
    g_cancellable_set_error_if_cancelled (self->cancellable, &self->error);
  answer_waiting (self);
}

void
cpt_paged_list_load_some_async (CptPagedList *self, guint n_rows, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_paged_list_load_all_async);
  g_object_set_data (G_OBJECT (task), "n-rows", GUINT_TO_POINTER (n_rows));
  cpt_waiters_add (&self->waiting, task);
  if (!g_cancellable_is_cancelled (cancellable) && !has_enough (self, task))
    cpt_paged_list_start (self);
  answer_waiting (self);
}

void
cpt_paged_list_load_all_async (CptPagedList *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                               gpointer user_data)
{
  cpt_paged_list_load_some_async (self, G_MAXUINT, cancellable, callback, user_data);
}

gboolean
cpt_paged_list_load_all_finish (CptPagedList *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_paged_list_load_all_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

gboolean
cpt_paged_list_is_loading (CptPagedList *self)
{
  return self->loading;
}

gboolean
cpt_paged_list_is_complete (CptPagedList *self)
{
  return self->paging.complete;
}

const GError *
cpt_paged_list_get_error (CptPagedList *self)
{
  return self->error;
}

gint64
cpt_paged_list_get_total (CptPagedList *self)
{
  if (self->paging.complete)
    return self->items->len;
  return self->paging.has_filtered ? -1 : self->paging.total;
}

gpointer
cpt_paged_list_lookup (CptPagedList *self, const char *key)
{
  return g_hash_table_lookup (self->paging.by_key, key);
}

void
cpt_paged_list_set_key (CptPagedList *self, const char *name)
{
  self->key = name;
}

void
cpt_paged_list_set_filter (CptPagedList *self, CptPageFilter filter)
{
  self->filter = filter;
}

CptPagedList *
cpt_paged_list_new (GType item_type, CptPageFetcher fetch, gpointer source, gpointer query)
{
  CptPagedList *self = g_object_new (CPT_TYPE_PAGED_LIST, NULL);

  self->item_type = item_type;
  self->fetch = fetch;
  g_set_object (&self->source, source);
  g_set_object (&self->query, query);
  return self;
}

gpointer
cpt_paged_list_get_source (CptPagedList *self)
{
  return self->source;
}

CptPagedList *
cpt_paged_list_copy_query (CptPagedList *self)
{
  CptPagedList *copy = cpt_paged_list_new (self->item_type, self->fetch, self->source, self->query);

  copy->key = self->key;
  copy->filter = self->filter;
  return copy;
}

GPtrArray *
cpt_paged_list_take_rows (CptPagedList *self)
{
  GPtrArray *rows = self->items;

  self->items = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 0; self->key != NULL && i < rows->len; i++)
    if (cpt_record_has (rows->pdata[i], self->key))
      g_hash_table_insert (self->paging.by_key, g_strdup (cpt_record_get_text (rows->pdata[i], self->key)),
                           NULL);
  return rows;
}

static GType
get_item_type (GListModel *model)
{
  return CPT_PAGED_LIST (model)->item_type;
}

static guint
get_n_items (GListModel *model)
{
  return CPT_PAGED_LIST (model)->items->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  CptPagedList *self = CPT_PAGED_LIST (model);

  if (position >= self->items->len)
    return NULL;
  /* From an idle, since a view asks for rows in the middle of its layout. */
  if (position >= self->paging.last_page_start && !self->paging.complete && self->prefetch_id == 0)
    self->prefetch_id = g_idle_add (prefetch_cb, self);
  return g_object_ref (g_ptr_array_index (self->items, position));
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static void
cpt_paged_list_finalize (GObject *object)
{
  CptPagedList *self = CPT_PAGED_LIST (object);

  g_cancellable_cancel (self->cancellable);
  cpt_paged_list_drop_refresh (self);
  g_clear_handle_id (&self->prefetch_id, g_source_remove);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->source);
  g_clear_object (&self->query);
  g_clear_error (&self->error);
  g_ptr_array_unref (self->items);
  g_hash_table_unref (self->paging.by_key);
  g_hash_table_unref (self->paging.cursors);
  g_hash_table_unref (self->paging.first_keys);
  g_free (self->paging.cursor);
  G_OBJECT_CLASS (cpt_paged_list_parent_class)->finalize (object);
}

static void
cpt_paged_list_class_init (CptPagedListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_paged_list_finalize;
  state_changed_signal = g_signal_new ("state-changed", CPT_TYPE_PAGED_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                       NULL, G_TYPE_NONE, 0);
}

static void
cpt_paged_list_init (CptPagedList *self)
{
  self->items = g_ptr_array_new_with_free_func (g_object_unref);
  self->paging.by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->paging.cursors = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->paging.first_keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->cancellable = g_cancellable_new ();
  self->paging.total = -1;
}
