#include "store/shared/cpt-leases.h"

#include "db/cpt-sql.h"
#include "store/shared/cpt-presence.h"

gboolean
cpt_lease_renew (CptTxn *txn, const char *process, GError **error)
{
  return cpt_sql_run (txn, error,
                      "INSERT INTO leases (process, computer, expires_at) VALUES ($1, $2, utc_now ($3)) "
                      "ON CONFLICT (process) DO UPDATE SET expires_at = excluded.expires_at",
                      "ssi", process, g_get_host_name (), (gint64) CPT_LEASE_SECONDS);
}

gboolean
cpt_lease_is_held (CptTxn *txn, const char *process, GError **error)
{
  g_autoptr (JsonNode) elsewhere = cpt_sql_query (
      txn, error,
      "SELECT CAST (expires_at > utc_now (0) AS INTEGER) AS is_held FROM leases WHERE process = $1 AND computer <> $2",
      "ss", process, g_get_host_name ());

  if (elsewhere == NULL || cpt_json_get_length (elsewhere) > 0)
    return cpt_json_get_int (cpt_json_get_item (elsewhere, 0), "is_held", TRUE) != 0;

  g_autofree char *folder = cpt_txn_dup_folder (txn);
  return cpt_presence_is_alive (folder, process);
}

gboolean
cpt_leases_drop_idle (CptTxn *txn, GError **error)
{
  return cpt_sql_run (txn, error,
                      "DELETE FROM leases WHERE NOT EXISTS ("
                      "SELECT 1 FROM journal WHERE outcome = 'sending' AND journal.process = leases.process)",
                      "");
}
