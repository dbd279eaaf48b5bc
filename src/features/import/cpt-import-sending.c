#include "features/import/cpt-import-private.h"

#include "core/cpt-error.h"
#include "features/batch/cpt-user-batch.h"

static void
send_row (gpointer self, gpointer item, CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  CptImportRow *row = item;

  cpt_import_row_clear_problems (row, CPT_ORIGIN_SERVICE);
  row->state = CPT_ROW_SENDING;
  cpt_import_row_changed (self, row);
  cpt_user_create_once_async (desk, row->user, callback, user_data);
}

static CptRowState
get_state (const GError *error)
{
  if (error == NULL)
    return CPT_ROW_CREATED;
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_UNCONFIRMED))
    return CPT_ROW_CREATED_EARLIER;
  if (cpt_batch_error_is_unknown (error))
    return CPT_ROW_UNKNOWN;
  return cpt_batch_error_stops (error) ? CPT_ROW_READY : CPT_ROW_REFUSED;
}

static void
row_ended (gpointer self, gpointer item, CptUser *user, const GError *error)
{
  CptImportRow *row = item;

  row->state = get_state (error);
  if (error != NULL && cpt_import_row_has_failed (row))
    {
      CptImportField field = cpt_import_field_find (cpt_error_get_detail (error, CPT_DETAIL_FIELD));

      if (field != CPT_IMPORT_NONE)
        cpt_import_row_add_problem (row, CPT_ORIGIN_SERVICE, field, TRUE, g_strdup (error->message));
      else
        row->failure = g_error_copy (error);
    }
  cpt_import_row_changed (self, row);
}

void
cpt_import_send_async (CptImport *self, CptDesk *desk, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptBatchJob job = { send_row, row_ended };
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (g_object_unref);

  g_return_if_fail (cpt_import_check_columns (self, NULL));
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->rows)); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (self->rows), i);

      if (row->state == CPT_ROW_READY || row->state == CPT_ROW_UNKNOWN)
        g_ptr_array_add (rows, g_steal_pointer (&row));
    }
  cpt_batch_run_async (self, &job, rows, desk, cancellable, callback, user_data);
}

gboolean
cpt_import_send_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (CPT_IS_IMPORT (g_task_get_source_object (G_TASK (result))), FALSE);
  return cpt_batch_run_finish (result, error);
}
