#include "store/shared/cpt-visit-table.h"

#include "store/shared/cpt-shared-rows.h"

gboolean
cpt_visit_table_set (CptTxn *txn, const char *process, const char *user_id, guint seconds, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query_and_commit (txn, TRUE, error, "SELECT visit_set ($1, $2, $3)",
                                                        "ssi", process, user_id, (gint64) seconds);

  return rows != NULL;
}

GStrv
cpt_visit_table_list_others (CptTxn *txn, const char *user_id, GError **error)
{
  return cpt_sql_rows_take_column (
      cpt_sql_query (
          txn, error,
          "SELECT DISTINCT login FROM visits WHERE user_id = lower ($1) AND expires_at > utc_now (0) "
          "AND login <> CAST (session_user AS TEXT) ORDER BY login",
          "s", user_id),
      "login");
}
