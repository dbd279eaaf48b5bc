/* Hands each statement to the engine of its transaction. */

#include "db/cpt-txn-private.h"

char *
cpt_txn_dup_folder (CptTxn *txn)
{
  return txn->engine->dup_folder (txn);
}

const char *
cpt_txn_get_agent (CptTxn *txn)
{
  return txn->engine->get_agent (txn);
}

gboolean
cpt_txn_is_on_server (CptTxn *txn)
{
  return txn->engine->is_server;
}

gboolean
cpt_sql_fail_damaged (CptTxn *txn, GError **error)
{
  return txn->engine->fail_damaged (txn, error);
}

gboolean
cpt_sql_exec (CptTxn *txn, const char *sql, GError **error)
{
  return txn->engine->exec (txn, sql, error);
}

char *
cpt_sql_print_list (const char *const *texts)
{
  g_autoptr (JsonNode) list = cpt_json_new_array ();

  for (; *texts != NULL; texts++)
    cpt_json_add (list, cpt_json_new_string (*texts));
  return cpt_json_print (list);
}

JsonNode *
cpt_sql_query (CptTxn *txn, GError **error, const char *sql, const char *types, ...)
{
  va_list args;

  va_start (args, types);
  JsonNode *rows = txn->engine->query (txn, sql, types, args, FALSE, error);
  va_end (args);
  return rows;
}

JsonNode *
cpt_sql_query_and_commit (CptTxn *txn, gboolean commits, GError **error, const char *sql, const char *types,
                          ...)
{
  va_list args;

  va_start (args, types);
  JsonNode *rows = txn->engine->query (txn, sql, types, args, commits, error);
  va_end (args);
  return rows;
}

JsonNode *
cpt_sql_query_row (CptTxn *txn, GError **error, const char *sql, const char *types, ...)
{
  va_list args;

  va_start (args, types);
  g_autoptr (JsonNode) rows = txn->engine->query (txn, sql, types, args, FALSE, error);
  va_end (args);
  return cpt_json_get_length (rows) > 0 ? json_node_ref (cpt_json_get_item (rows, 0)) : NULL;
}

gboolean
cpt_sql_run (CptTxn *txn, GError **error, const char *sql, const char *types, ...)
{
  va_list args;

  va_start (args, types);
  g_autoptr (JsonNode) rows = txn->engine->query (txn, sql, types, args, FALSE, error);
  va_end (args);
  return rows != NULL;
}
