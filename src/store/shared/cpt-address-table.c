#include "store/shared/cpt-address-table.h"

#include "store/shared/cpt-shared-rows.h"

char *
cpt_address_table_get (CptTxn *txn, const char *service, gint64 *version, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT url, version FROM service_addresses WHERE service = $1", "s", service);

  *version = cpt_json_get_int (row, "version", 0);
  return cpt_json_dup_text (row, "url");
}

gboolean
cpt_address_table_put (CptTxn *txn, const char *service, const char *url, gint64 version, GError **error)
{
  return cpt_sql_rows_check_written (
      cpt_sql_query (txn, error,
                     "INSERT INTO service_addresses (service, url, version) VALUES ($1, $2, $3 + 1) "
                     "ON CONFLICT (service) DO UPDATE SET url = excluded.url, version = excluded.version "
                     "WHERE service_addresses.version = $3 RETURNING version",
                     "ssi", service, url, version),
      error);
}

char *
cpt_address_table_find_former (CptTxn *txn, const char *service, const char *address, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT profile_name FROM former_addresses WHERE service = $1 AND address = $2", "ss",
      service, address);

  return cpt_json_dup_text (row, "profile_name");
}

gboolean
cpt_address_table_add_former (CptTxn *txn, const char *service, const char *address, const char *profile_name,
                              GError **error)
{
  return cpt_sql_run (txn, error,
                      "INSERT INTO former_addresses (service, address, profile_name) VALUES ($1, $2, $3) "
                      "ON CONFLICT (service, address) DO UPDATE SET profile_name = excluded.profile_name",
                      "sss", service, address, profile_name);
}
