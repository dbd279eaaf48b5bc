#include "record/cpt-paged-list-private.h"

#include "record/cpt-rows.h"

void
cpt_paged_list_drop_refresh (CptPagedList *self)
{
  if (self->fresh != NULL)
    g_signal_handlers_disconnect_by_data (self->fresh, self);
  g_clear_object (&self->fresh);
}

static void
splice (gpointer list, guint position, guint n_removed, gpointer *added, guint n_added)
{
  CptPagedList *self = list;

  g_ptr_array_remove_range (self->items, position, n_removed);
  for (guint i = 0; i < n_added; i++)
    g_ptr_array_insert (self->items, (int) (position + i), g_object_ref (added[i]));
  g_list_model_items_changed (list, position, n_removed, n_added);
}

static void
take_over (CptPagedList *self, CptPagedList *fresh)
{
  g_autoptr (GPtrArray) shown = g_ptr_array_copy (self->items, (GCopyFunc) (GCallback) g_object_ref, NULL);
  CptPaging earlier = self->paging;
  GHashTableIter iter;
  gpointer key, row;

  self->paging = fresh->paging;
  fresh->paging = earlier;
  /* The rows that remain are still the ones to look up. */
  for (g_hash_table_iter_init (&iter, self->paging.by_key); g_hash_table_iter_next (&iter, &key, &row);)
    if (row != NULL && g_hash_table_lookup (earlier.by_key, key) != NULL)
      g_hash_table_iter_replace (&iter, g_hash_table_lookup (earlier.by_key, key));
  cpt_rows_update (shown, fresh->items, self->key, splice, self);
}

void
cpt_paged_list_follow_refresh (CptPagedList *self)
{
  if (self->fresh == NULL || self->fresh->loading || self->loading)
    return;

  g_autoptr (CptPagedList) fresh = g_object_ref (self->fresh);
  gboolean is_behind = self->paging.complete || fresh->items->len < self->items->len;

  if (fresh->error == NULL && is_behind && !fresh->paging.complete)
    {
      cpt_paged_list_start (fresh);
      return;
    }
  cpt_paged_list_drop_refresh (self);
  if (fresh->error != NULL || fresh->paging.complete)
    g_clear_error (&self->error);
  if (fresh->error != NULL)
    {
      self->error = g_error_copy (fresh->error);
      self->is_stale = TRUE;
    }
  else
    take_over (self, fresh);
  if (self->error == NULL && self->is_stale)
    cpt_paged_list_refresh (self);
  cpt_paged_list_go_on (self, FALSE);
}

void
cpt_paged_list_refresh (CptPagedList *self)
{
  gboolean lacks_page = self->error != NULL && !self->is_stale;

  /* One under way may have read its rows before the change. */
  self->is_stale = self->fresh != NULL;
  if (self->fresh != NULL || g_cancellable_is_cancelled (self->cancellable))
    return;
  if (lacks_page && self->items->len == 0)
    {
      cpt_paged_list_start (self);
      return;
    }
  g_clear_error (&self->error);
  self->fresh = cpt_paged_list_copy_query (self);
  cpt_paged_list_start (self->fresh);
  g_signal_connect_swapped (self->fresh, "state-changed", G_CALLBACK (cpt_paged_list_follow_refresh), self);
  cpt_paged_list_go_on (self, lacks_page);
}
