#include "store/library/cpt-library-export.h"

#include "core/cpt-iban.h"
#include "formats/cpt-movement-writer.h"
#include "store/library/chain/cpt-chain.h"
#include "store/library/cpt-library-private.h"

typedef struct
{
  GArray *ids;
  GArray *balances;
  GFile *file;
  CptExportFormat format;
  int *n_done;
  GCancellable *cancellable; /* (nullable) */
  CptMovementStates states;
  /* These two are set while the job runs. */
  CptLibraryReader *reader;
  CptMovementWriter *writer;
} Export;

/* Where a movement goes in an OFX file. */
typedef struct
{
  gint64 account, statement, id;
  CptDate date;
} Place;

static void
export_free (gpointer data)
{
  Export *self = data;

  g_array_unref (self->ids);
  g_array_unref (self->balances);
  g_object_unref (self->file);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->states.source);
  g_free (self);
}

static gboolean
write_movement (Export *self, gint64 id, GError **error)
{
  CptLibraryRow row;

  if (g_cancellable_set_error_if_cancelled (self->cancellable, error) ||
      !cpt_library_reader_peek (self->reader, id, &row, error))
    return FALSE;
  if (self->format == CPT_EXPORT_OFX && g_strcmp0 (row.deletion, "deleted") == 0)
    return TRUE;

  g_autoptr (GDateTime) time = row.deletion != NULL ? cpt_instant_from_iso (row.deleted_at) : NULL;
  const CptDeletionMark mark = { row.deletion, time };

  g_atomic_int_inc (self->n_done);
  return cpt_movement_writer_add (
      self->writer, &row.data, cpt_running_balances_find (self->balances, id),
      row.deletion != NULL ? &mark : NULL,
      self->states.source != NULL ? self->states.find (self->states.source, id) : NULL, error);
}

static gboolean
write_table (Export *self, GError **error)
{
  for (guint i = 0; i < self->ids->len; i++)
    if (!write_movement (self, g_array_index (self->ids, gint64, i), error))
      return FALSE;
  return TRUE;
}

static int
compare_places (gconstpointer left, gconstpointer right)
{
  const Place *a = left, *b = right;

  if (a->account != b->account)
    return a->account < b->account ? -1 : 1;
  return a->date != b->date ? (int) a->date - (int) b->date : (a->id > b->id) - (a->id < b->id);
}

/* Returns: (transfer full) (nullable) (element-type Place): by account, then oldest first. */
static GArray *
find_places (Export *self, GError **error)
{
  g_autoptr (GArray) places = g_array_sized_new (FALSE, FALSE, sizeof (Place), self->ids->len);

  for (guint i = 0; i < self->ids->len; i++)
    {
      gint64 id = g_array_index (self->ids, gint64, i);
      CptLibraryRow row;

      if (g_cancellable_set_error_if_cancelled (self->cancellable, error) ||
          !cpt_library_reader_peek (self->reader, id, &row, error))
        return NULL;

      const Place place = { row.account, row.statement, id, row.data.booking_date };
      g_array_append_val (places, place);
    }
  g_array_sort (places, compare_places);
  return g_steal_pointer (&places);
}

/* The balance is the one that the bank states after the last movement written. */
static gboolean
begin_account (Export *self, CptTxn *txn, const Place *first, const Place *last, GError **error)
{
  g_autoptr (sqlite3_stmt) row =
      cpt_sqlite_prepare (txn,
                          "SELECT a.number, currency, closing_date, closing, closing_decimals, proof"
                          " FROM statements s JOIN accounts a ON a.id = s.account WHERE s.id = ?",
                          error);

  if (row == NULL)
    return FALSE;
  sqlite3_bind_int64 (row, 1, last->statement);
  if (sqlite3_step (row) != SQLITE_ROW)
    return cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
  if (!cpt_library_column_is_date (row, 2) || !cpt_library_column_is_money (row, 3))
    return cpt_sql_fail_damaged (txn, error);

  const char *number = cpt_library_column_text (row, 0);
  const CptMoney closing = cpt_library_column_money (row, 3, cpt_library_column_text (row, 1));
  g_autofree char *iban = cpt_iban_parse (number, NULL);
  CptBankNumbers parts = { 0 };
  gboolean has_parts = cpt_iban_split (number, &parts);
  const CptStatementData account = { .iban = iban != NULL ? iban : "",
                                     .bank = parts.bank,
                                     .branch = parts.branch,
                                     .account = has_parts ? parts.account : number,
                                     .opening_date = first->date,
                                     .closing_date = sqlite3_column_int (row, 2),
                                     .opening = cpt_money_make (0, closing.currency),
                                     .closing = closing,
                                     .balances = sqlite3_column_int (row, 5) >= CPT_PROOF_LISTING
                                                     ? CPT_BALANCES_NONE
                                                     : CPT_BALANCES_BOTH };

  cpt_movement_writer_begin_account (self->writer, &account);
  return TRUE;
}

static gboolean
write_accounts (Export *self, CptTxn *txn, GError **error)
{
  g_autoptr (GArray) found = find_places (self, error);

  if (found == NULL)
    return FALSE;

  const Place *places = (const void *) found->data;
  for (guint i = 0, end = 0; i < found->len; i++)
    {
      gboolean is_first = i == end;

      while (end < found->len && places[end].account == places[i].account)
        end++;
      if ((is_first && !begin_account (self, txn, &places[i], &places[end - 1], error)) ||
          !write_movement (self, places[i].id, error))
        return FALSE;
    }
  return TRUE;
}

static gpointer
run_export (CptTxn *txn, gpointer data, GError **error)
{
  Export *self = data;
  g_autoptr (CptLibraryReader) reader = self->reader = cpt_library_reader_new (txn, error);
  g_autoptr (CptMovementWriter) writer = self->writer =
      reader != NULL ? cpt_movement_writer_new (self->file, self->format, CPT_TYPE_LIBRARY_MOVEMENT, error)
                     : NULL;

  if (writer != NULL &&
      (self->format == CPT_EXPORT_OFX ? write_accounts (self, txn, error) : write_table (self, error)))
    cpt_movement_writer_finish (writer, self->cancellable, error);
  return NULL;
}

static const CptDbJob export_job = { CPT_DB_READ_CONCURRENT, run_export, export_free, NULL };

void
cpt_library_export_async (CptMovementResults *results, GFile *file, CptExportFormat format, int *n_done,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  const Export export = { g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (gint64)),
                                               cpt_movement_results_get_ids (results),
                                               g_list_model_get_n_items (G_LIST_MODEL (results))),
                          g_array_ref (cpt_movement_results_get_balances (results)),
                          g_object_ref (file),
                          format,
                          n_done,
                          cancellable != NULL ? g_object_ref (cancellable) : NULL,
                          cpt_movement_results_get_states (results) };

  if (export.states.source != NULL)
    g_object_ref (export.states.source);
  /* The job watches @cancellable itself: the store would call a file that is already there cancelled. */
  cpt_db_run_async (cpt_library_get_db (cpt_movement_results_get_library (results)), &export_job,
                    g_memdup2 (&export, sizeof export), NULL, callback, user_data);
}

gboolean
cpt_library_export_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&export_job, result, error);
}
