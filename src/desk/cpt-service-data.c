#include "desk/cpt-service-data.h"

#include "services/cpt-services.h"

#include "db/cpt-sql.h"
#include "store/library/cpt-library-sources.h"

#define KEYED(collection, pattern) " OR (collection = '" collection "' AND key GLOB '" pattern "')"

/* The draft of a new record is only what the agent typed, so it belongs to no service. */
/* clang-format off */
static const char *const documents[CPT_N_SERVICES] = {
  [CPT_SERVICE_USERS] =
    "collection IN ('notes', 'cardholder-links', 'user-events', 'closing-ibans', 'closing-contacts')"
    KEYED ("recent", "users/*") KEYED ("drafts", "user/*") KEYED ("drafts", "note/*"),
  [CPT_SERVICE_ACCOUNTS] = "collection = 'accounts-hub'" KEYED ("recent", "accounts/*") KEYED ("drafts", "accounts/*"),
  [CPT_SERVICE_PAYMENTS] = "collection IN ('payments', 'reconciliation')" KEYED ("recent", "payments/*"),
  [CPT_SERVICE_STATEMENTS] = "collection = 'reconciliation'" KEYED ("recent", "statements/*"),
  [CPT_SERVICE_CARDHOLDERS] =
    "collection = 'cardholder-links'"
    KEYED ("recent", "cardholders/*") KEYED ("drafts", "funding/*") KEYED ("drafts", "Cpt*/*"),
};
/* clang-format on */

CptLibrary *
cpt_service_data_open_library (CptTxn *txn)
{
  g_autofree char *folder = cpt_txn_dup_folder (txn);
  g_autofree char *path = g_build_filename (folder, CPT_LIBRARY_FILE, NULL);

  return g_file_test (path, G_FILE_TEST_EXISTS) ? cpt_library_new (path) : NULL;
}

gboolean
cpt_service_data_exists (CptTxn *txn, CptServiceId service)
{
  /* Its documents only follow from the library, which may hold nothing but the agent's own files. */
  if (service == CPT_SERVICE_STATEMENTS)
    {
      g_autoptr (CptLibrary) library = cpt_service_data_open_library (txn);

      return library != NULL && cpt_library_may_have_downloads (library);
    }

  g_autofree char *sql = g_strdup_printf ("SELECT 1 FROM journal WHERE service = ? AND outcome <> 'not-sent' "
                                          "UNION ALL SELECT 1 FROM documents WHERE %s LIMIT 1",
                                          documents[service]);
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, NULL, sql, "s", cpt_service_get_name (service));

  return rows == NULL || cpt_json_get_length (rows) > 0;
}

/* @negation: "NOT" to delete all but the data of @services. */
static gboolean
delete_data (CptTxn *txn, const char *negation, guint services, GError **error)
{
  g_autoptr (GString) names = g_string_new ("''"), theirs = g_string_new ("FALSE");

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    if (services & (1u << service))
      {
        g_string_append_printf (names, ", '%s'", cpt_service_get_name (service));
        g_string_append_printf (theirs, " OR %s", documents[service]);
      }

  g_autofree char *sql =
      g_strdup_printf ("DELETE FROM journal WHERE service %s IN (%s);"
                       "DELETE FROM journal_claims WHERE entry NOT IN (SELECT id FROM journal);"
                       "DELETE FROM documents WHERE %s (%s)",
                       negation, names->str, negation, theirs->str);
  return cpt_sql_exec (txn, sql, error);
}

gboolean
cpt_service_data_delete (CptTxn *txn, guint services, GError **error)
{
  return delete_data (txn, "", services, error);
}

gboolean
cpt_service_data_keep_only (CptTxn *txn, guint services, GError **error)
{
  return delete_data (txn, "NOT", services, error);
}
