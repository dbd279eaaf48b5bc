/* Rows of the table "movements" as records. */

#include "store/library/cpt-library-private.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/library/cpt-movement-keys.h"

#define SELECT_MOVEMENTS                                                                                     \
  "SELECT m.id, statement, number, currency, format, m.booking_date, m.value_date, m.amount, m.decimals,"    \
  "  unavailable, exempt, code, bank_code, reject_code, m.label, entry_number, reference, counterparty,"     \
  "  remittance, details, certain, deleted_at, m.account"                                                    \
  " FROM movements m CROSS JOIN accounts a ON a.id = m.account"                                              \
  " LEFT JOIN marks k ON k.movement = m.id"                                                                  \
  "  AND k.deletion = (SELECT deletion FROM marks WHERE movement = m.id ORDER BY certain DESC LIMIT 1)"      \
  " LEFT JOIN deletions d ON d.id = k.deletion"

enum
{
  ID,
  STATEMENT,
  NUMBER,
  CURRENCY,
  FORMAT,
  BOOKING_DATE,
  VALUE_DATE,
  AMOUNT,
  DECIMALS,
  UNAVAILABLE,
  EXEMPT,
  FIRST_TEXT,
  CERTAIN = FIRST_TEXT + 9,
  DELETED_AT,
  ACCOUNT
};

struct _CptLibraryReader
{
  CptTxn *txn;
  sqlite3_stmt *by_id;
  sqlite3_stmt *by_amount;
  CptMovementKeys *keys;
};

CptLibraryReader *
cpt_library_reader_new (CptTxn *txn, GError **error)
{
  g_autoptr (CptLibraryReader) self = g_new0 (CptLibraryReader, 1);

  self->txn = txn;
  self->keys = cpt_movement_keys_new (txn);
  self->by_id = cpt_sqlite_prepare (txn, SELECT_MOVEMENTS " WHERE m.id = ?", error);
  if (self->by_id != NULL)
    self->by_amount = cpt_sqlite_prepare (
        txn,
        SELECT_MOVEMENTS
        " WHERE m.booking_date = ? AND m.amount = ? AND m.decimals = ? AND currency = ? AND number = ifnull (?, number)",
        error);
  return self->by_amount != NULL ? g_steal_pointer (&self) : NULL;
}

void
cpt_library_reader_free (CptLibraryReader *self)
{
  sqlite3_finalize (self->by_id);
  sqlite3_finalize (self->by_amount);
  cpt_movement_keys_free (self->keys);
  g_free (self);
}

static gboolean
check_row (sqlite3_stmt *row, GError **error)
{
  return (cpt_library_column_is_date (row, BOOKING_DATE) &&
          (sqlite3_column_int (row, VALUE_DATE) == 0 || cpt_library_column_is_date (row, VALUE_DATE)) &&
          cpt_library_column_is_money (row, AMOUNT)) ||
         cpt_sqlite_fail_damaged (sqlite3_db_handle (row), error);
}

static CptLibraryRow
peek_row (sqlite3_stmt *row)
{
  CptMovementData data = {
    .format = sqlite3_column_int (row, FORMAT),
    .account = cpt_library_column_text (row, NUMBER),
    .booking_date = sqlite3_column_int (row, BOOKING_DATE),
    .value_date = sqlite3_column_int (row, VALUE_DATE),
    .amount = cpt_library_column_money (row, AMOUNT, cpt_library_column_text (row, CURRENCY)),
    .is_unavailable = sqlite3_column_int (row, UNAVAILABLE),
    .is_exempt = sqlite3_column_int (row, EXEMPT),
    .parts = "",
  };
  const char **texts[] = { &data.code,         &data.bank_code,    &data.reject_code,
                           &data.label,        &data.entry_number, &data.reference,
                           &data.counterparty, &data.remittance,   &data.details };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    *texts[i] = cpt_library_column_text (row, FIRST_TEXT + i);

  gboolean is_marked = sqlite3_column_type (row, CERTAIN) != SQLITE_NULL;
  return (CptLibraryRow){ data,
                          !is_marked                          ? NULL
                          : sqlite3_column_int (row, CERTAIN) ? "deleted"
                                                              : "maybe-deleted",
                          cpt_library_column_text (row, DELETED_AT) };
}

/* Returns: (transfer full) (nullable) */
static CptLibraryMovement *
read_row (CptLibraryReader *self, sqlite3_stmt *row, GError **error)
{
  const CptLibraryRow plain = peek_row (row);
  g_autofree char *key = cpt_movement_keys_dup (self->keys, sqlite3_column_int64 (row, ID),
                                                sqlite3_column_int64 (row, ACCOUNT), &plain.data, error);

  if (key == NULL)
    return NULL;

  CptLibraryMovement *movement = cpt_movement_new (CPT_TYPE_LIBRARY_MOVEMENT, &plain.data);
  cpt_record_set_text (movement, "key", key);
  cpt_record_set_int (movement, "id", sqlite3_column_int64 (row, ID));
  cpt_record_set_int (movement, "statement-id", sqlite3_column_int64 (row, STATEMENT));
  if (plain.deletion != NULL)
    {
      g_autoptr (GDateTime) when = cpt_instant_from_iso (plain.deleted_at);

      cpt_record_set_text (movement, "deletion", plain.deletion);
      cpt_record_set_instant (movement, "deleted-at", when);
    }
  return movement;
}

static gboolean
seek (CptLibraryReader *self, gint64 id, GError **error)
{
  sqlite3_reset (self->by_id);
  sqlite3_bind_int64 (self->by_id, 1, id);

  int status = sqlite3_step (self->by_id);
  if (status == SQLITE_DONE)
    return cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The library has no such record."));
  return status == SQLITE_ROW ? check_row (self->by_id, error)
                              : cpt_sqlite_fail (cpt_sqlite_get_handle (self->txn), error);
}

gboolean
cpt_library_reader_peek (CptLibraryReader *self, gint64 id, CptLibraryRow *row, GError **error)
{
  if (!seek (self, id, error))
    return FALSE;
  *row = peek_row (self->by_id);
  return TRUE;
}

/* The index starts with the day, which lets an import append to it; so each day is one look-up. */
GPtrArray *
cpt_library_reader_find (CptLibraryReader *self, const char *account, const CptMoney *amount, CptDate first,
                         CptDate last, GError **error)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func (g_object_unref);
  sqlite3_stmt *rows = self->by_amount;
  CptMoney wanted = *amount;
  int status = SQLITE_DONE;

  cpt_money_normalize (&wanted);
  sqlite3_reset (rows);
  sqlite3_bind_int64 (rows, 2, wanted.minor);
  sqlite3_bind_int (rows, 3, wanted.decimals);
  sqlite3_bind_text (rows, 4, wanted.currency, -1, SQLITE_TRANSIENT);
  sqlite3_bind_text (rows, 5, account, -1, SQLITE_TRANSIENT);
  for (CptDate day = first; day != 0 && day <= last && status == SQLITE_DONE;
       day = cpt_date_add_days (day, 1))
    {
      sqlite3_reset (rows);
      sqlite3_bind_int (rows, 1, day);
      while ((status = sqlite3_step (rows)) == SQLITE_ROW)
        {
          CptLibraryMovement *movement = check_row (rows, error) ? read_row (self, rows, error) : NULL;

          if (movement == NULL)
            return NULL;
          g_ptr_array_add (found, movement);
        }
    }
  return status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (self->txn), error)
             ? g_steal_pointer (&found)
             : NULL;
}

GListModel *
cpt_library_read_movements (CptTxn *txn, const gint64 *ids, guint n_ids, GError **error)
{
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (txn, error);
  g_autoptr (GListStore) movements = g_list_store_new (CPT_TYPE_LIBRARY_MOVEMENT);

  if (reader == NULL)
    return NULL;
  for (guint i = 0; i < n_ids; i++)
    {
      g_autoptr (CptLibraryMovement) movement =
          seek (reader, ids[i], error) ? read_row (reader, reader->by_id, error) : NULL;

      if (movement == NULL)
        return NULL;
      g_list_store_append (movements, movement);
    }
  return G_LIST_MODEL (g_steal_pointer (&movements));
}

static gpointer
read_movements (CptTxn *txn, gpointer data, GError **error)
{
  const GArray *ids = data;

  return cpt_library_read_movements (txn, (const void *) ids->data, ids->len, error);
}

static const CptDbJob movements_job = { CPT_DB_READ_CONCURRENT, read_movements,
                                        (GDestroyNotify) g_array_unref, g_object_unref };

void
cpt_library_get_movements_async (CptLibrary *self, const gint64 *ids, guint n_ids, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_library_get_db (self), &movements_job,
                    g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *ids), ids, n_ids), cancellable,
                    callback, user_data);
}

GListModel *
cpt_library_get_movements_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&movements_job, result, error);
}
