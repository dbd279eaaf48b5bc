#include "store/shared/cpt-user-event-table.h"

#include "store/shared/cpt-shared-rows.h"

void
cpt_user_event_rows_free (CptUserEventRows *self)
{
  g_strfreev (self->seen_ids);
  g_ptr_array_unref (self->open);
  g_hash_table_unref (self->archives);
  g_free (self);
}

CptUserEventRows *
cpt_user_event_table_load (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) events =
      cpt_sql_query (txn, error, "SELECT id, content FROM user_events ORDER BY ordinal", "");
  g_autoptr (JsonNode) archives =
      events != NULL ? cpt_sql_query (txn, error, "SELECT first_day, filename FROM user_archives", "") : NULL;

  if (archives == NULL)
    return NULL;

  CptUserEventRows *rows = g_new (CptUserEventRows, 1);
  *rows = (CptUserEventRows){ cpt_sql_rows_take_column (json_node_ref (events), "id"),
                              g_ptr_array_new_with_free_func ((GDestroyNotify) json_node_unref),
                              g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  for (guint i = cpt_json_get_length (events); i-- > 0;)
    {
      const char *text = cpt_json_get_string (cpt_json_get_item (events, i), "content");
      JsonNode *content = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;

      if (content != NULL)
        g_ptr_array_add (rows->open, content);
    }
  for (guint i = 0; i < cpt_json_get_length (archives); i++)
    {
      JsonNode *archive = cpt_json_get_item (archives, i);

      g_hash_table_insert (rows->archives, GUINT_TO_POINTER (cpt_json_get_int (archive, "first_day", 0)),
                           cpt_json_dup_text (archive, "filename"));
    }
  return rows;
}

gboolean
cpt_user_event_table_add (CptTxn *txn, const char *id, const char *user_id, JsonNode *content, GError **error)
{
  g_autofree char *text = cpt_json_print (content);

  return cpt_sql_run (
             txn, error,
             "INSERT INTO user_events (id, ordinal, user_id, content) VALUES ($1, "
             "(SELECT coalesce (max (ordinal), 0) + 1 FROM user_events), $2, $3) ON CONFLICT DO NOTHING",
             "sss", id, user_id, text) &&
         cpt_sql_run (txn, error,
                      "DELETE FROM user_events WHERE content IS NULL "
                      "AND ordinal <= (SELECT max (ordinal) FROM user_events) - $1",
                      "i", (gint64) CPT_USER_EVENTS_REMEMBERED);
}

gboolean
cpt_user_event_table_add_archive (CptTxn *txn, CptDate month, const char *filename, GError **error)
{
  return cpt_sql_run (txn, error,
                      "INSERT INTO user_archives (first_day, filename) VALUES ($1, $2) "
                      "ON CONFLICT (first_day) DO UPDATE SET filename = excluded.filename",
                      "is", (gint64) month, filename);
}

gboolean
cpt_user_event_table_dismiss (CptTxn *txn, const char *id, GError **error)
{
  return cpt_sql_run (txn, error, "UPDATE user_events SET user_id = NULL, content = NULL WHERE id = $1", "s",
                      id);
}

gboolean
cpt_user_event_table_erase_customer (CptTxn *txn, const char *user_id, GError **error)
{
  return cpt_sql_run (
      txn, error, "UPDATE user_events SET user_id = NULL, content = NULL WHERE lower (user_id) = lower ($1)",
      "s", user_id);
}
