/* The hash chain. docs/journal.md has the format, which auditors may rely on. */

#include "store/shared/cpt-journal-private.h"

/* What is null is left out of an event, so a column can be added without breaking older ones. */
static const char *const chained_columns[] = {
  "id",
  "created_at",
  "updated_at",
  "agent",
  "approved_by",
  "service",
  "action",
  "target",
  "customer",
  "amount",
  "currency",
  "outcome",
  "reason",
  "service_code",
  "correlation_id",
  "reference",
  "settled_by",
  "settling_agent",
  "settling_reason",
  "erased",
  "set_aside",
  "settling_approver",
  "origin",
};

/* @value: (nullable) */
static void
append_value (GString *out, JsonNode *value)
{
  if (value != NULL)
    cpt_json_append (out, value);
  else
    g_string_append (out, "null");
}

/* The salt goes with the values, so that what is left of them in the chain cannot be guessed. */
static char *
digest_personal_values (JsonNode *row)
{
  static const char *const names[] = { "salt", "evidence", "changes" };
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    append_value (text, cpt_json_get (row, names[i]));
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, text->len);
}

char *
cpt_chain_describe_row (JsonNode *row)
{
  JsonNode *changes = cpt_json_get (row, "changes");
  GString *out = g_string_new ("{");

  for (guint i = 0; i < G_N_ELEMENTS (chained_columns); i++)
    {
      JsonNode *value = json_object_get_member (json_node_get_object (row), chained_columns[i]);

      if (value == NULL || JSON_NODE_HOLDS_NULL (value))
        continue;
      g_string_append_printf (out, "%s\"%s\":", out->len > 1 ? "," : "", chained_columns[i]);
      cpt_json_append (out, value);
    }
  for (guint i = 0; i < cpt_json_get_length (changes); i++)
    {
      g_string_append (out, i == 0 ? ",\"fields\":[" : ",");
      append_value (out, cpt_json_get (cpt_json_get_item (changes, i), "field"));
      g_string_append (out, i + 1 == cpt_json_get_length (changes) ? "]" : "");
    }
  if (cpt_json_get (row, "salt") != NULL || cpt_json_get (row, "evidence") != NULL ||
      cpt_json_get_length (changes) > 0)
    {
      g_autofree char *digest = digest_personal_values (row);

      g_string_append_printf (out, ",\"values\":\"%s\"", digest);
    }
  return g_string_free (g_string_append_c (out, '}'), FALSE);
}

char *
cpt_chain_digest_event (const char *previous, JsonNode *event)
{
  static const char *const names[] = { "id", "created_at", "agent", "kind", "entry", "customer", "content" };
  g_autoptr (GString) text = g_string_new (previous);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    append_value (g_string_append_c (text, i == 0 ? '[' : ','), cpt_json_get (event, names[i]));
  g_string_append_c (text, ']');
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, text->len);
}

gboolean
cpt_chain_lock (CptTxn *txn, CptChainHead *head, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (txn, error, "UPDATE journal_head SET id = 1 RETURNING *", "");
  const char *digest = cpt_json_get_string (row, "digest");

  *head = (CptChainHead){ cpt_json_get_int (row, "last_entry", 0), cpt_json_get_int (row, "last_event", 0) };
  if (digest == NULL)
    return *error == NULL && cpt_sql_fail_damaged (txn, error);
  g_strlcpy (head->digest, digest, sizeof head->digest);
  return TRUE;
}

gboolean
cpt_chain_save_head (CptTxn *txn, const CptChainHead *head, GError **error)
{
  return cpt_sql_run (txn, error, "UPDATE journal_head SET last_entry = $1, last_event = $2, digest = $3",
                      "iis", head->last_entry, head->last_event, head->digest);
}

gboolean
cpt_chain_append (CptTxn *txn, CptChainHead *head, const char *kind, gint64 entry, const char *customer,
                  const char *content, GError **error)
{
  g_autoptr (JsonNode) event = cpt_sql_query_row (txn, error, "SELECT utc_now (0) AS created_at", "");

  if (event == NULL)
    return FALSE;
  cpt_json_set_int (event, "id", ++head->last_event);
  cpt_json_set_string (event, "agent", cpt_txn_get_agent (txn));
  cpt_json_set_string (event, "kind", kind);
  if (entry != 0)
    cpt_json_set_int (event, "entry", entry);
  cpt_json_set_string (event, "customer", customer);
  cpt_json_set_string (event, "content", content);

  g_autofree char *digest = cpt_chain_digest_event (head->digest, event);
  g_strlcpy (head->digest, digest, sizeof head->digest);
  return cpt_sql_run (
      txn, error,
      "INSERT INTO journal_events (id, created_at, agent, kind, entry, customer, content, digest) "
      "VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
      "isssnsss", head->last_event, cpt_json_get_string (event, "created_at"),
      cpt_json_get_string (event, "agent"), kind, entry != 0 ? &entry : NULL,
      cpt_json_get_string (event, "customer"), cpt_json_get_string (event, "content"), digest);
}

JsonNode *
cpt_chain_append_entry (CptTxn *txn, CptChainHead *head, gint64 id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_journal_row_load (txn, id, error);
  g_autofree char *content = row != NULL ? cpt_chain_describe_row (row) : NULL;

  return content != NULL && cpt_chain_append (txn, head, "entry", id, NULL, content, error)
             ? g_steal_pointer (&row)
             : NULL;
}

static gboolean
chain_old_row (CptTxn *txn, CptChainHead *head, JsonNode *row, GError **error)
{
  gint64 id = cpt_json_get_int (row, "id", 0);
  g_autofree char *salt = cpt_json_get (row, "evidence") != NULL ? g_uuid_string_random () : NULL;
  g_autofree char *folded = cpt_sql_fold_text (cpt_json_get_string (row, "reason"));

  cpt_json_set_string (row, "salt", salt);

  g_autofree char *content = cpt_chain_describe_row (row);
  return ((salt == NULL && folded == NULL) ||
          cpt_sql_run (txn, error, "UPDATE journal SET salt = $1, folded_reasons = $2 WHERE id = $3", "ssi",
                       salt, folded, id)) &&
         cpt_chain_append (txn, head, "entry", id, NULL, content, error);
}

gboolean
cpt_journal_start_chain (CptTxn *txn, GError **error)
{
  CptChainHead head;

  if (!cpt_chain_lock (txn, &head, error))
    return FALSE;
  for (gint64 after = 0; after < head.last_entry;)
    {
      g_autoptr (JsonNode) rows =
          cpt_sql_query (txn, error, "SELECT * FROM journal WHERE id > $1 ORDER BY id LIMIT 500", "i", after);

      if (rows == NULL || !cpt_journal_rows_add_changes (txn, rows, error))
        return FALSE;
      for (guint i = 0; i < cpt_json_get_length (rows); i++)
        if (!chain_old_row (txn, &head, cpt_json_get_item (rows, i), error))
          return FALSE;
      after = cpt_json_get_int (cpt_json_get_item (rows, cpt_json_get_length (rows) - 1), "id", G_MAXINT64);
    }
  return cpt_chain_save_head (txn, &head, error);
}
