/* Looks for each row's namesakes among the service's customers, four rows at a time. */

#include "features/import/cpt-import-private.h"

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "core/cpt-text.h"
#include "features/batch/cpt-user-batch.h"
#include "services/users/cpt-user-namesakes.h"

#define LANES 4

typedef struct
{
  CptUserNamesakes *finder;
  CptThrottle *throttle;
  guint next;
  guint n_running;
  char *failure; /* (nullable) */
} Search;

typedef struct
{
  GTask *task;
  CptImportRow *row;
  CptUser *user; /* as the row was, since it may be mended meanwhile */
} Lookup;

static void fill_lanes (GTask *task);

static void
search_free (gpointer data)
{
  Search *search = data;

  g_object_unref (search->finder);
  g_free (search->failure);
  g_free (search);
}

/* Then an earlier run created it, and nobody is about to be. */
static gboolean
is_among (CptImportRow *row, GListModel *users)
{
  for (guint i = 0; i < g_list_model_get_n_items (users); i++)
    {
      g_autoptr (CptUser) user = g_list_model_get_item (users, i);
      g_autofree char *id = cpt_text_fold (cpt_record_get_text (user, "app-user-id"));

      if (g_strcmp0 (id, row->keys[CPT_KEY_ID]) == 0)
        return TRUE;
    }
  return FALSE;
}

static void
found_cb (GObject *finder, GAsyncResult *result, gpointer user_data)
{
  g_autofree Lookup *lookup = user_data;
  g_autoptr (CptImportRow) row = lookup->row;
  g_autoptr (CptUser) user = lookup->user;
  Search *search = g_task_get_task_data (lookup->task);
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) found = cpt_user_namesakes_find_finish (search->finder, result, &error);

  if (found == NULL)
    cpt_text_replace (&search->failure, error->message);
  else if (cpt_import_row_is_person (row, user))
    {
      cpt_throttle_note_progress (search->throttle);
      g_clear_object (&row->namesakes);
      row->namesakes =
          is_among (row, found) ? G_LIST_MODEL (g_list_store_new (CPT_TYPE_USER)) : g_object_ref (found);
      if (g_list_model_get_n_items (row->namesakes) > 0)
        cpt_import_row_changed (g_task_get_source_object (lookup->task), row);
    }
  search->n_running--;
  fill_lanes (lookup->task);
}

static void
end_search (GTask *task, CptImport *self, Search *search)
{
  GError *error = NULL;

  if (!g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &error) &&
      cpt_throttle_check (search->throttle, &error))
    cpt_text_replace (&self->lookup_failure, search->failure);
  cpt_throttle_leave (search->throttle);
  cpt_task_end (task, error);
}

static void
fill_lanes (GTask *task)
{
  CptImport *self = g_task_get_source_object (task);
  Search *search = g_task_get_task_data (task);
  GCancellable *cancellable = g_task_get_cancellable (task);

  while (search->n_running < LANES && search->next < g_list_model_get_n_items (G_LIST_MODEL (self->rows)) &&
         !g_cancellable_is_cancelled (cancellable))
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (self->rows), search->next++);

      if (row->state != CPT_ROW_READY || row->namesakes != NULL)
        continue;

      const Lookup lookup = { task, g_object_ref (row), g_object_ref (row->user) };
      search->n_running++;
      cpt_user_namesakes_find_async (search->finder, row->user, cancellable, found_cb,
                                     g_memdup2 (&lookup, sizeof lookup));
    }
  if (search->n_running == 0)
    end_search (task, self, search);
}

void
cpt_import_find_namesakes_async (CptImport *self, CptDesk *desk, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  const Search search = { cpt_user_namesakes_new (desk), cpt_batch_get_throttle (desk) };

  g_task_set_source_tag (task, cpt_import_find_namesakes_async);
  g_task_set_task_data (task, g_memdup2 (&search, sizeof search), search_free);
  cpt_throttle_join (search.throttle);
  fill_lanes (task);
}

gboolean
cpt_import_find_namesakes_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_import_find_namesakes_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
