#include "store/cpt-team-schema.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "db/cpt-sql.h"
#include "store/cpt-schema-resource.h"
#include "store/shared/cpt-member-table.h"
#include "store/shared/reconciliation/cpt-books-table.h"

/* Add to the end; never change one that was released. */
static const CptMigration migrations[] = {
  { 1, "/schema/postgresql.sql" },
  { 1, "/schema/shared-1-customers.sql" },
  { 1, "/schema/shared-1-journal.sql" },
  { 1, "/schema/shared-1-payments.sql" },
  { 1, "/schema/team-1-members.sql" },
  { 1, "/schema/team-1-chain.sql" },
  { 1, "/schema/team-1-approvals.sql" },
  { 1, "/schema/team-1-journal.sql" },
  { 1, "/schema/team-1-tables.sql" },
  { 1, "/schema/team-1-erasures.sql" },
  { 1, "/schema/team-1-arrival.sql" },
  { 1, "/schema/team-1-payments.sql" },
  { 1, "/schema/team-1-visits.sql" },
  { 1, "/schema/team-1-library.sql" },
  { 1, "/schema/shared-1-cases.sql" },
  { 1, "/schema/team-1-cases.sql" },
  { 1, "/schema/shared-1-marks.sql" },
  { 1, "/schema/team-1-marks.sql" },
  { 1, "/schema/shared-1-reconciliation.sql" },
  { 1, "/schema/team-1-reconciliation.sql" },
  { 1, "/schema/shared-1-books.sql" },
  { 1, "/schema/team-1-books.sql" },
  { 1, "/schema/shared-1-site-rules.sql" },
  { 1, "/schema/team-1-site-rules.sql" },
  { 1, "/schema/shared-1-periods.sql" },
  { 1, "/schema/team-1-periods.sql" },
};

#define NEWEST_VERSION (migrations[G_N_ELEMENTS (migrations) - 1].version)

static const CptServerRefusal refusals[] = {
  { "CPT01", CPT_ERROR_STORAGE,
    N_ ("The team’s database was set up by a newer Comptoir, and was left as it is. Update Comptoir.") },
  { "CPT02", CPT_ERROR_NOT_SET_UP,
    N_ ("The team’s database is of an earlier Comptoir. Its owner must run “comptoir-cli team init”.") },
  { "CPT03", CPT_ERROR_NOT_SET_UP,
    N_ ("The team’s database is not of this profile’s environment. Tests and live work each need their own.") },
  { "CPT04", CPT_ERROR_FORBIDDEN, CPT_NOT_A_MEMBER },
  { "CPT05", CPT_ERROR_FORBIDDEN, CPT_ONLY_READS },
  { "CPT06", CPT_ERROR_FORBIDDEN, CPT_ONLY_A_SUPERVISOR },
  { "CPT07", CPT_ERROR_FORBIDDEN, CPT_ONLY_THE_OWNER },
  { "CPT08", CPT_ERROR_NOT_FOUND,
    N_ ("PostgreSQL has no such login. Its administrator must create it first.") },
  { "CPT09", CPT_ERROR_NOT_FOUND, N_ ("The team has no member with that login.") },
  { "CPT10", CPT_ERROR_INVALID, N_ ("The server knows no such time zone. Type one like Europe/Madrid.") },
  { "CPT11", CPT_ERROR_FORBIDDEN, N_ ("This is your own request: another supervisor must decide it.") },
  { "CPT12", CPT_ERROR_FORBIDDEN, N_ ("Only its author can withdraw a request.") },
  { "CPT13", CPT_ERROR_INVALID, N_ ("Say why the request is declined.") },
  { "CPT14", CPT_ERROR_FORBIDDEN, N_ ("A customer is erased only once the journal shows their closure.") },
  { "CPT20", CPT_ERROR_INVALID,
    N_ ("This customer cannot be closed while they have an open complaint. Answer it and close it first.") },
  { "CPT40", CPT_ERROR_NOT_FOUND, N_ ("The library has no such file.") },
  { "CPT41", CPT_ERROR_CONFLICT,
    N_ ("The team’s library has changed meanwhile, and nothing was done. Look at it again.") },
  { "CPT50", CPT_ERROR_INVALID, N_ ("That period is closed. Reopen it to change it.") },
  { "CPT51", CPT_ERROR_FORBIDDEN,
    N_ ("A period is closed or reopened only together with its journal entry.") },
  { "CPT71", CPT_ERROR_INVALID, N_ ("This would change the books of a closed period. Reopen it first.") },
  { "CPT72", CPT_ERROR_CONFLICT, CPT_BOOKS_HAVE_CHANGED },
  { NULL },
};

void
cpt_team_schema_describe (CptServerOptions *options)
{
  options->version = NEWEST_VERSION;
  options->refusals = refusals;
}

static gboolean
run_script (CptTxn *txn, const char *path, GError **error)
{
  g_autoptr (GBytes) script =
      g_resource_lookup_data (cpt_schema_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  return script != NULL && cpt_sql_exec (txn, g_bytes_get_data (script, NULL), error);
}

/* What a superuser made as itself would run with a superuser's rights. The lock is that of take_turn (). */
static gboolean
become_owner (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) owner = cpt_sql_query_row (
      txn, error,
      "SELECT set_config ('role', pg_get_userbyid (datdba), TRUE), pg_advisory_xact_lock (1129337938, 1), "
      "pg_encoding_to_char (encoding) AS encoding FROM pg_database "
      "WHERE datname = current_database () AND pg_has_role (session_user, datdba, 'MEMBER')",
      "");
  const char *encoding = cpt_json_get_string (owner, "encoding");

  if (owner == NULL)
    return *error == NULL && cpt_fail (error, CPT_ERROR_FORBIDDEN, "%s", _ (CPT_ONLY_THE_OWNER));
  return g_str_equal (encoding, "UTF8") || g_str_equal (encoding, "SQL_ASCII") ||
         cpt_fail (error, CPT_ERROR_NOT_SET_UP,
                   _ ("The database has the encoding %s, which cannot hold every name. Create it with UTF8."),
                   encoding);
}

/* Returns: 0 when there is no schema, and with @error. */
static gint64
read_version (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) table =
      cpt_sql_query_row (txn, error, "SELECT 1 WHERE to_regclass ('comptoir.team') IS NOT NULL", "");
  g_autoptr (JsonNode) row =
      table != NULL ? cpt_sql_query_row (txn, error, "SELECT version FROM team", "") : NULL;

  return cpt_json_get_int (row, "version", 0);
}

gboolean
cpt_team_schema_set_up (CptTxn *txn, const char *environment, GError **error)
{
  gint64 version = become_owner (txn, error) ? read_version (txn, error) : 0;

  if (*error != NULL || (version == 0 && !cpt_sql_exec (txn, "CREATE SCHEMA comptoir", error)))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (migrations); i++)
    if (migrations[i].version > version && !run_script (txn, migrations[i].script, error))
      return FALSE;
  /* enter () refuses a newer schema, and another environment. */
  return (version >= NEWEST_VERSION ||
          cpt_sql_run (txn, error,
                       "INSERT INTO team VALUES (1, $1, $2) ON CONFLICT (id) DO UPDATE SET version = $1",
                       "is", (gint64) NEWEST_VERSION, environment)) &&
         cpt_sql_run (txn, error, "SELECT enter ($1, $2, NULL)", "is", (gint64) NEWEST_VERSION,
                      environment) &&
         run_script (txn, "/schema/team-grants.sql", error);
}
