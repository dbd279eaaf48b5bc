#include "store/shared/cpt-leases.h"

#include <glib/gstdio.h>
#include <stdint.h>

#include "db/cpt-sql.h"
#include "store/shared/cpt-presence.h"

/* In a team, one computer may have several desks, and two computers one name. A lock file speaks only for the
 * processes of its own folder, since this computer started. */
char *
cpt_lease_dup_computer (CptTxn *txn)
{
  if (!cpt_txn_is_on_server (txn))
    return g_strdup (g_get_host_name ());

  g_autofree char *folder = cpt_txn_dup_folder (txn);
  g_autofree char *boot = NULL;
  GStatBuf status = { 0 };

  g_file_get_contents ("/proc/sys/kernel/random/boot_id", &boot, NULL, NULL);
  g_stat (folder, &status);
  return g_strdup_printf ("%s %.36s %ju:%ju %s", g_get_host_name (), boot != NULL ? boot : "",
                          (uintmax_t) status.st_dev, (uintmax_t) status.st_ino, cpt_txn_get_agent (txn));
}

gboolean
cpt_lease_renew (CptTxn *txn, const char *process, GError **error)
{
  g_autofree char *computer = cpt_lease_dup_computer (txn);

  return cpt_sql_run (
      txn, error,
      cpt_txn_is_on_server (txn)
          ? "SELECT lease_renew ($1, $2, $3)"
          : "INSERT INTO leases (process, computer, expires_at) VALUES ($1, $2, utc_now ($3)) "
            "ON CONFLICT (process) DO UPDATE SET expires_at = excluded.expires_at",
      "ssi", process, computer, (gint64) CPT_LEASE_SECONDS);
}

gboolean
cpt_lease_is_held (CptTxn *txn, const char *process, GError **error)
{
  g_autoptr (JsonNode) lease = cpt_sql_query_row (
      txn, error,
      "SELECT computer, CAST (expires_at > utc_now (0) AS INTEGER) AS is_held FROM leases WHERE process = $1",
      "s", process);
  g_autofree char *computer = cpt_lease_dup_computer (txn);
  g_autofree char *folder = cpt_txn_dup_folder (txn);

  if (*error != NULL)
    return TRUE;
  if (lease != NULL ? g_strcmp0 (cpt_json_get_string (lease, "computer"), computer) != 0
                    : cpt_txn_is_on_server (txn))
    return cpt_json_get_int (lease, "is_held", FALSE) != 0;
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
