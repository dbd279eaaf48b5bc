#include "store/shared/cpt-duty-table.h"

#include "db/cpt-sql.h"

char *
cpt_duty_table_take (CptTxn *txn, const char *name, const char *process, guint seconds, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query_and_commit (
      txn, TRUE, error, "SELECT duty_take ($1, $2, $3) AS other", "ssi", name, process, (gint64) seconds);

  return cpt_json_dup_text (cpt_json_get_item (rows, 0), "other");
}
