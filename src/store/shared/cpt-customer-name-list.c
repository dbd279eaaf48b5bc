#include "store/shared/cpt-customer-name-list.h"

#include "db/cpt-sql.h"

JsonNode *
cpt_customer_name_list (CptTxn *txn, guint limit, GError **error)
{
  return cpt_sql_query (
      txn, error,
      "SELECT id, max (name) AS name FROM ("
      "SELECT * FROM (SELECT customer_id AS id, customer_name AS name FROM followed_payments "
      "ORDER BY made_at DESC LIMIT $1) AS paying UNION ALL "
      "SELECT * FROM (SELECT user_id AS id, customer_name AS name FROM cases ORDER BY received DESC LIMIT $1) AS asking"
      ") AS named WHERE id IS NOT NULL AND name IS NOT NULL "
      "AND NOT EXISTS (SELECT 1 FROM erased_customers WHERE user_id = lower (named.id)) GROUP BY id ORDER BY 2, 1",
      "i", (gint64) limit);
}
