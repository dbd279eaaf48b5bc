#include "store/shared/cpt-closure-tables.h"

#include "store/shared/cpt-shared-rows.h"

#define IS_ABANDONED                                                                                         \
  "NOT EXISTS (SELECT 1 FROM journal WHERE outcome IN ('sending', 'unknown', 'waiting') "                    \
  "AND action = 'user-close' AND set_aside IS NULL AND lower (target) = user_id)"
#define IS_NOT_REQUESTED                                                                                     \
  "NOT EXISTS (SELECT 1 FROM approvals WHERE state IN ('waiting', 'granted') AND action = 'user-close' "     \
  "AND lower (target) = user_id)"
/* @statement goes on with the condition. In a team, a closure may also be waiting for a supervisor. */
#define IF_ABANDONED(txn, statement)                                                                         \
  (cpt_txn_is_on_server (txn) ? statement IS_ABANDONED " AND " IS_NOT_REQUESTED : statement IS_ABANDONED)

static const char *const kinds[] = { [CPT_CLOSURE_IBANS] = "iban", [CPT_CLOSURE_CONTACTS] = "contact" };

gboolean
cpt_pending_closure_add (CptTxn *txn, const char *user_id, CptClosureDetails kind, const char *const *details,
                         GError **error)
{
  for (; *details != NULL; details++)
    if (!cpt_sql_run (txn, error,
                      "INSERT INTO pending_closures (user_id, kind, detail, created_at) "
                      "VALUES (lower ($1), $2, $3, utc_now (0)) "
                      "ON CONFLICT (user_id, kind, detail) DO UPDATE SET created_at = excluded.created_at",
                      "sss", user_id, kinds[kind], *details))
      return FALSE;
  return TRUE;
}

GStrv
cpt_pending_closure_get (CptTxn *txn, const char *user_id, CptClosureDetails kind, GError **error)
{
  return cpt_sql_rows_take_column (
      cpt_sql_query (txn, error,
                     "SELECT detail FROM pending_closures WHERE user_id = lower ($1) AND kind = $2", "ss",
                     user_id, kinds[kind]),
      "detail");
}

gboolean
cpt_pending_closure_abandon (CptTxn *txn, const char *user_id, GError **error)
{
  return cpt_sql_run (txn, error,
                      IF_ABANDONED (txn, "DELETE FROM pending_closures WHERE user_id = lower ($1) AND "), "s",
                      user_id);
}

gboolean
cpt_pending_closures_have_expired (CptTxn *txn, guint days, GError **error)
{
  return cpt_sql_rows_take_any (cpt_sql_query (
      txn, error, IF_ABANDONED (txn, "SELECT 1 FROM pending_closures WHERE created_at < utc_now ($1) AND "),
      "i", cpt_days_ago (days)));
}

gboolean
cpt_pending_closures_expire (CptTxn *txn, guint days, GError **error)
{
  return cpt_sql_run (txn, error,
                      IF_ABANDONED (txn, "DELETE FROM pending_closures WHERE created_at < utc_now ($1) AND "),
                      "i", cpt_days_ago (days));
}

gboolean
cpt_erased_customers_add (CptTxn *txn, const char *user_id, const char *holder_id, GError **error)
{
  return cpt_sql_run (txn, error,
                      "INSERT INTO erased_customers (user_id, erased_at, holder_id) "
                      "VALUES (lower ($1), utc_now (0), $2) ON CONFLICT DO NOTHING",
                      "ss", user_id, holder_id) &&
         cpt_sql_run (txn, error, "DELETE FROM pending_closures WHERE user_id = lower ($1)", "s", user_id);
}

gboolean
cpt_erased_customers_have (CptTxn *txn, const char *user_id, GError **error)
{
  return cpt_sql_rows_take_any (
      cpt_sql_query (txn, error, "SELECT 1 FROM erased_customers WHERE user_id = lower ($1)", "s", user_id));
}

gboolean
cpt_erased_customers_set_holder (CptTxn *desk, const char *user_id, const char *holder_id, GError **error)
{
  return cpt_sql_run (desk, error, "UPDATE erased_customers SET holder_id = $2 WHERE user_id = lower ($1)",
                      "ss", user_id, holder_id);
}

char *
cpt_erased_customers_dup_holder (CptTxn *txn, const char *user_id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT holder_id FROM erased_customers WHERE user_id = lower ($1)", "s", user_id);

  return cpt_json_dup_text (row, "holder_id");
}

char *
cpt_erased_customers_find_by_holder (CptTxn *txn, const char *holder_id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT user_id FROM erased_customers WHERE holder_id = $1 LIMIT 1", "s", holder_id);

  return cpt_json_dup_text (row, "user_id");
}

GStrv
cpt_erased_customers_list (CptTxn *txn, GError **error)
{
  return cpt_sql_rows_take_column (
      cpt_sql_query (txn, error, "SELECT user_id FROM erased_customers ORDER BY erased_at", ""), "user_id");
}
