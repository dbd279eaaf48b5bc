/* What may still happen to an entry once it has ended. Each is one more event of the chain. */

#include "store/shared/cpt-journal-private.h"

static gboolean
erase_values (CptTxn *txn, gint64 id, GError **error)
{
  g_autofree char *salt = g_uuid_string_random ();

  return cpt_sql_run (txn, error,
                      "UPDATE journal_changes SET old_value = NULL, new_value = NULL WHERE entry = $1", "i",
                      id) &&
         cpt_sql_run (txn, error, "UPDATE journal SET salt = $2 WHERE id = $1 AND salt IS NOT NULL", "is", id,
                      salt);
}

/* @amended: (transfer full) (nullable): the ids of the entries. */
static gboolean
append_all (CptTxn *txn, CptChainHead *head, JsonNode *amended, gboolean erases, GError **error)
{
  g_autoptr (JsonNode) rows = amended;

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      gint64 id = cpt_json_get_int (cpt_json_get_item (rows, i), "id", 0);

      if (!erases || erase_values (txn, id, error))
        {
          G_GNUC_UNUSED g_autoptr (JsonNode) row = cpt_chain_append_entry (txn, head, id, error);
        }
    }
  return *error == NULL && cpt_chain_save_head (txn, head, error);
}

gboolean
cpt_journal_name_customer (CptTxn *txn, const char *service, const char *target, const char *customer,
                           GError **error)
{
  CptChainHead head;

  if (cpt_txn_is_on_server (txn))
    return cpt_sql_run (txn, error, "SELECT journal_name_customer (NULL, $1, $2, $3)", "sss", service, target,
                        customer);
  /* The range is only there for the index. */
  return cpt_chain_lock (txn, &head, error) &&
         append_all (
             txn, &head,
             cpt_sql_query (txn, error,
                            "UPDATE journal SET customer = $3 WHERE service = $1 AND customer IS NULL "
                            "AND set_aside IS NULL AND target >= $2 AND target < $2 || 'zzzz' "
                            "AND substr (target || '/', 1, length ($2) + 1) = $2 || '/' RETURNING id",
                            "sss", service, target, customer),
             FALSE, error);
}

gboolean
cpt_journal_name_entry (CptTxn *txn, const char *id, const char *customer, GError **error)
{
  CptChainHead head;

  if (cpt_txn_is_on_server (txn))
    return cpt_sql_run (txn, error, "SELECT journal_name_customer ($1, NULL, NULL, $2)", "is",
                        cpt_journal_parse_id (id), customer);
  return cpt_chain_lock (txn, &head, error) &&
         append_all (txn, &head,
                     cpt_sql_query (txn, error,
                                    "UPDATE journal SET customer = $2 WHERE id = $1 AND customer IS NULL "
                                    "AND set_aside IS NULL RETURNING id",
                                    "is", cpt_journal_parse_id (id), customer),
                     FALSE, error);
}

gboolean
cpt_journal_erase_customer (CptTxn *txn, const char *customer, GError **error)
{
  CptChainHead head;

  if (cpt_txn_is_on_server (txn))
    return cpt_sql_run (txn, error, "SELECT journal_erase_customer ($1)", "s", customer);
  return cpt_chain_lock (txn, &head, error) &&
         append_all (
             txn, &head,
             cpt_sql_query (
                 txn, error,
                 "UPDATE journal SET erased = 1, "
                 "evidence = CASE WHEN lower (target) = lower ($1) THEN NULL ELSE evidence END "
                 "WHERE lower (customer) = lower ($1) AND erased IS NULL AND (EXISTS (SELECT 1 FROM "
                 "journal_changes WHERE entry = id) OR (lower (target) = lower ($1) AND evidence IS NOT NULL)) "
                 "RETURNING id",
                 "s", customer),
             TRUE, error);
}

gboolean
cpt_journal_set_aside (CptTxn *txn, const char *const *services, gboolean invert, GError **error)
{
  CptChainHead head;

  return cpt_chain_lock (txn, &head, error) &&
         append_all (
             txn, &head,
             cpt_sql_query (
                 txn, error,
                 "UPDATE journal SET set_aside = 1, evidence = NULL WHERE set_aside IS NULL "
                 "AND CAST (service IN (SELECT value FROM json_each ($1)) AS INTEGER) <> $2 RETURNING id",
                 "li", services, (gint64) (invert != FALSE)),
             TRUE, error) &&
         cpt_sql_run (txn, error,
                      "DELETE FROM carried_claims "
                      "WHERE CAST (service IN (SELECT value FROM json_each ($1)) AS INTEGER) <> $2",
                      "li", services, (gint64) (invert != FALSE)) &&
         cpt_sql_run (txn, error,
                      "DELETE FROM open_claims WHERE entry IN (SELECT id FROM journal WHERE set_aside = 1)",
                      "");
}
