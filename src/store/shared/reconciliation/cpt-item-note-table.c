#include "store/shared/reconciliation/cpt-item-note-table.h"

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-note-table.h"
#include "store/shared/cpt-shared-rows.h"

#define ERASE_WHERE "UPDATE item_notes SET body = '', version = version + 1 WHERE body <> '' AND "
#define IS_EXPIRED "created_at < (SELECT utc_now ($1))"
#define IS_OF_CUSTOMER                                                                                             \
  "(account_key IN (SELECT value FROM json_each ($2)) "                                                            \
  "OR (source = 'payment' AND item IN (SELECT id FROM followed_payments WHERE lower (customer_id) = lower ($1))) " \
  "OR (source = 'funding' AND item IN (SELECT 'funding-' || correlation_id FROM journal WHERE lower (customer) = lower ($1))))"

CptItemNote *
cpt_item_note_new (CptItemRef item, gint64 version, const char *text)
{
  CptItemNote *self = g_atomic_rc_box_new (CptItemNote);

  *self = (CptItemNote){ item, version, cpt_card_mask_text (text != NULL ? text : "") };
  return self;
}

CptItemNote *
cpt_item_note_ref (CptItemNote *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
note_clear (gpointer data)
{
  CptItemNote *self = data;

  cpt_item_ref_clear (&self->item);
  g_free (self->text);
  g_free (self->agent);
}

void
cpt_item_note_unref (CptItemNote *self)
{
  g_atomic_rc_box_release_full (self, note_clear);
}

GPtrArray *
cpt_item_notes_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_item_note_unref);
}

GPtrArray *
cpt_item_note_table_load (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM item_notes ORDER BY created_at, name", "");
  GPtrArray *notes = rows != NULL ? cpt_item_notes_new () : NULL;

  for (guint i = 0; rows != NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      CptItemNote *note = cpt_item_note_new (cpt_item_ref_read (row), cpt_json_get_int (row, "version", 0),
                                             cpt_json_get_string (row, "body"));

      note->agent = cpt_json_dup_text (row, "agent");
      g_ptr_array_add (notes, note);
    }
  return notes;
}

gboolean
cpt_item_note_table_put (CptTxn *txn, CptItemNote *note, GError **error)
{
  g_auto (CptItemColumns) columns = cpt_item_ref_get_columns (&note->item);

  cpt_text_replace (&note->agent, cpt_txn_get_agent (txn));
  return cpt_sql_rows_check_written (
      cpt_sql_query (
          txn, error,
          "INSERT INTO item_notes VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, utc_now (0)) "
          "ON CONFLICT (name) DO UPDATE SET version = excluded.version, body = excluded.body, agent = excluded.agent, "
          "created_at = excluded.created_at WHERE item_notes.version + 1 = excluded.version RETURNING name",
          "sssssssiss", columns.name, columns.source, note->item.id, note->item.account_key, columns.day,
          columns.amount, columns.currency, ++note->version, note->text, note->agent),
      error);
}

/* Returns: (transfer full) (nullable): the key of each of @ibans in each currency that a note has. */
static GStrv
list_account_keys (CptTxn *txn, const char *const *ibans, GError **error)
{
  g_auto (GStrv) currencies = cpt_sql_rows_take_column (
      cpt_sql_query (txn, error, "SELECT DISTINCT currency FROM item_notes", ""), "currency");
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();

  for (guint i = 0; currencies != NULL && currencies[i] != NULL; i++)
    for (guint j = 0; ibans[j] != NULL; j++)
      {
        g_autofree char *key = cpt_account_key_make (ibans[j], currencies[i]);

        g_strv_builder_add (keys, key);
      }
  return currencies != NULL ? g_strv_builder_end (keys) : NULL;
}

GListModel *
cpt_item_note_table_list_of (CptTxn *txn, const char *user_id, const char *const *ibans, GError **error)
{
  g_auto (GStrv) keys = list_account_keys (txn, ibans, error);
  g_autoptr (JsonNode) rows =
      keys != NULL
          ? cpt_sql_query (
                txn, error,
                "SELECT item AS id, CAST ($1 AS TEXT) AS user_id, agent, created_at, body FROM item_notes "
                "WHERE body <> '' AND " IS_OF_CUSTOMER " ORDER BY created_at DESC",
                "sl", user_id, keys)
          : NULL;

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_CUSTOMER_NOTE, rows) : NULL;
}

gboolean
cpt_item_note_table_erase_customer (CptTxn *txn, const char *user_id, const char *const *ibans,
                                    GError **error)
{
  g_auto (GStrv) keys = list_account_keys (txn, ibans, error);

  return keys != NULL && cpt_sql_run (txn, error, ERASE_WHERE IS_OF_CUSTOMER, "sl", user_id, keys);
}

gboolean
cpt_item_note_table_erase_payment (CptTxn *txn, const char *id, GError **error)
{
  g_auto (CptItemColumns) columns =
      cpt_item_ref_get_columns (&(CptItemRef){ CPT_SOURCE_PAYMENT, (char *) id });

  return cpt_sql_run (txn, error, ERASE_WHERE "name = $1", "s", columns.name);
}

gboolean
cpt_item_note_table_expire (CptTxn *txn, guint days, GError **error)
{
  return cpt_sql_run (txn, error, ERASE_WHERE IS_EXPIRED, "i", cpt_days_ago (days));
}

gboolean
cpt_item_note_table_has_expired (CptTxn *txn, guint days, GError **error)
{
  return cpt_sql_rows_take_any (
      cpt_sql_query (txn, error, "SELECT 1 FROM item_notes WHERE body <> '' AND " IS_EXPIRED " LIMIT 1", "i",
                     cpt_days_ago (days)));
}
