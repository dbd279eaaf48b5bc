/* Reads the two stores side by side, then runs the rules on a thread. */

#include "features/reconciliation/cpt-board-private.h"

typedef struct
{
  CptBoard *former; /* (nullable) */
  CptItems *movements;
  CptBoardSources entries;
  CptTerms *terms;
  guint n_pending;
  GError *error;
} Load;

static void
load_free (gpointer data)
{
  Load *load = data;

  g_clear_object (&load->former);
  g_clear_pointer (&load->movements, cpt_items_unref);
  cpt_board_sources_clear (&load->entries);
  g_clear_pointer (&load->terms, cpt_terms_unref);
  g_clear_error (&load->error);
  g_free (load);
}

/* @array: (transfer full) (nullable) */
static gboolean
take_array (GPtrArray **slot, GPtrArray *array)
{
  if (array == NULL)
    return FALSE;
  g_ptr_array_unref (*slot);
  *slot = array;
  return TRUE;
}

/* @records: (transfer full) (nullable) */
static gboolean
take_records (GPtrArray **slot, GListModel *records)
{
  g_autoptr (GListModel) owned = records;

  return owned != NULL && take_array (slot, cpt_record_list_to_array (owned));
}

static gpointer
read_shared (CptTxn *txn, gpointer data, GError **error)
{
  Load *load = data;
  CptTerms *terms = load->terms = cpt_terms_new ();

  if (take_array (&terms->decisions, cpt_decision_table_load (txn, error)) &&
      take_array (&terms->notes, cpt_item_note_table_load (txn, error)) &&
      take_array (&terms->periods, cpt_period_table_load (txn, error)) &&
      take_records (&terms->settings, cpt_account_settings_table_list (txn, error)) &&
      take_records (&terms->site_rules, cpt_site_rule_table_list (txn, error)) &&
      take_records (&terms->categories, cpt_category_table_list (txn, error)) && load->former == NULL)
    cpt_board_sources_read_entries (&load->entries, txn, terms, error);
  return NULL;
}

static gpointer
read_library (CptTxn *txn, gpointer data, GError **error)
{
  Load *load = data;

  cpt_items_read_movements (load->movements = cpt_items_new (), txn, error);
  return NULL;
}

static const CptDbJob shared_job = { CPT_DB_READ, read_shared };
static const CptDbJob library_job = { CPT_DB_READ_CONCURRENT, read_library };

static void
run_rules (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Load *load = data;
  GError *error = NULL;

  if (load->former == NULL)
    {
      cpt_items_absorb (load->movements, load->entries.items);
      cpt_items_unref (load->entries.items);
      load->entries.items = g_steal_pointer (&load->movements);
    }

  const CptBoardSources *sources =
      load->former != NULL ? cpt_board_get_sources (load->former) : &load->entries;
  if (load->former == NULL && !cpt_items_seal (sources->items, &error))
    g_task_return_error (task, error);
  else if (!g_task_return_error_if_cancelled (task))
    g_task_return_pointer (task,
                           cpt_board_new (sources, load->terms, cpt_engine_run (sources->items, load->terms)),
                           g_object_unref);
}

/* @task: (transfer full) */
static void
end_reading (GTask *task, const CptDbJob *job, GAsyncResult *result)
{
  g_autoptr (GTask) owned = task;
  Load *load = g_task_get_task_data (owned);

  cpt_db_finish_empty_job (job, result, load->error == NULL ? &load->error : NULL);
  if (--load->n_pending > 0)
    return;
  if (load->error != NULL)
    g_task_return_error (owned, g_steal_pointer (&load->error));
  else
    g_task_run_in_thread (owned, run_rules);
}

static void
shared_read_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  end_reading (task, &shared_job, result);
}

static void
library_read_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  end_reading (task, &library_job, result);
}

void
cpt_board_load_async (CptDesk *desk, CptBoard *former, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  /* The task's last reference may go on its thread, where a desk must not end. */
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  Load *load = g_new0 (Load, 1);

  g_set_object (&load->former, former);
  load->n_pending = former == NULL ? 2 : 1;
  g_task_set_source_tag (task, cpt_board_load_async);
  g_task_set_task_data (task, load, load_free);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &shared_job, load, cancellable, shared_read_cb,
                    g_object_ref (task));
  if (former == NULL)
    cpt_db_run_async (cpt_library_get_db (cpt_desk_get_library (desk)), &library_job, load, cancellable,
                      library_read_cb, g_object_ref (task));
}

CptBoard *
cpt_board_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_board_load_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
