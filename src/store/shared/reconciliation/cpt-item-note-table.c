#include "store/shared/reconciliation/cpt-item-note-table.h"

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "store/shared/cpt-shared-rows.h"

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
