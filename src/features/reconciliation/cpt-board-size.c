#include "features/reconciliation/cpt-board-size.h"

#include "store/library/cpt-library-walk.h"
#include "store/shared/cpt-payment-table.h"
#include "store/shared/reconciliation/cpt-books-table.h"

static gpointer
measure_library (CptTxn *txn, gpointer data, GError **error)
{
  ((CptBoardSize *) data)->n_movements = cpt_library_count_movements (txn, error);
  return NULL;
}

static gpointer
measure_books (CptTxn *txn, gpointer data, GError **error)
{
  const CptPaymentFilter filter = { .status = "settled", .only_whole = TRUE };
  CptBoardSize *size = data;
  g_autofree char *cursor = NULL;
  g_autoptr (GPtrArray) payments = cpt_payment_table_list (txn, &filter, 1, &cursor, error);
  g_autoptr (GListModel) listed = payments != NULL ? cpt_books_table_list (txn, error) : NULL;
  g_autoptr (GPtrArray) files = cpt_record_list_to_array (listed);

  size->has_payments = payments != NULL && payments->len > 0;
  for (guint i = 0; i < files->len; i++)
    size->n_book_entries += cpt_record_get_int (files->pdata[i], "entry-count");
  return NULL;
}

static const CptDbJob library_job = { CPT_DB_READ_CONCURRENT, measure_library };
static const CptDbJob books_job = { CPT_DB_READ, measure_books };

static void
books_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&books_job, result, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
library_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&library_job, result, &error))
    cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &books_job,
                      g_task_get_task_data (task), g_task_get_cancellable (task), books_cb,
                      g_object_ref (task));
  else
    g_task_return_error (task, error);
}

void
cpt_board_measure_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                         gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_board_measure_async);
  g_task_set_task_data (task, g_new0 (CptBoardSize, 1), g_free);
  cpt_db_run_async (cpt_library_get_db (cpt_desk_get_library (desk)), &library_job,
                    g_task_get_task_data (task), cancellable, library_cb, task);
}

gboolean
cpt_board_measure_finish (GAsyncResult *result, CptBoardSize *size, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_board_measure_async), FALSE);
  *size = *(const CptBoardSize *) g_task_get_task_data (G_TASK (result));
  return g_task_propagate_boolean (G_TASK (result), error);
}
