#include "store/library/cpt-library-locks.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "db/cpt-sql.h"
#include "store/library/cpt-account-days.h"

static CptDate
get_day (JsonNode *period, const char *name)
{
  return cpt_date_from_iso (cpt_json_get_string (period, name));
}

/* Returns: (transfer full) (element-type JsonNode): the periods that end from @first_day on. */
static GPtrArray *
read_periods (const CptLibraryLocks *locks, CptDate first_day, GError **error)
{
  g_autoptr (JsonNode) rows = locks->db != NULL ? cpt_db_run (locks->db, locks->job, NULL, error) : NULL;
  GPtrArray *periods = g_ptr_array_new_with_free_func ((GDestroyNotify) json_node_unref);

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    if (get_day (cpt_json_get_item (rows, i), "last_day") >= first_day)
      g_ptr_array_add (periods, json_node_ref (cpt_json_get_item (rows, i)));
  return periods;
}

static gboolean
is_intact (CptTxn *txn, JsonNode *period, GError **error)
{
  g_autoptr (CptAccountDays) days = cpt_account_days_read (txn, cpt_json_get_string (period, "account"),
                                                           cpt_json_get_string (period, "currency"), error);

  return days != NULL && cpt_account_days_keep_seal (days, period);
}

static void
fail_closed (JsonNode *period, GError **error)
{
  g_autofree char *account = cpt_iban_format (cpt_json_get_string (period, "account"));
  g_autofree char *day = cpt_format_date (get_day (period, "last_day"));

  cpt_fail (
      error, CPT_ERROR_INVALID,
      /* Translators: an IBAN, then a date */
      _ ("This would change the movements or the balance of %s, which is closed up to %s. Reopen that period first."),
      account, day);
}

static gboolean
check (CptTxn *txn, const GPtrArray *periods, CptDbFunc change, gpointer data, GError **error)
{
  g_autofree gboolean *was_intact = g_new0 (gboolean, periods->len);

  for (guint i = 0; *error == NULL && i < periods->len; i++)
    was_intact[i] = is_intact (txn, periods->pdata[i], error);
  if (*error == NULL)
    change (txn, data, error);
  for (guint i = 0; *error == NULL && i < periods->len; i++)
    if (was_intact[i] && !is_intact (txn, periods->pdata[i], error) && *error == NULL)
      fail_closed (periods->pdata[i], error);
  return *error == NULL;
}

gboolean
cpt_library_change_unless_closed (CptTxn *txn, const CptLibraryLocks *locks, CptDate first_day,
                                  CptDbFunc change, gpointer data, GError **error)
{
  g_autoptr (GPtrArray) periods = read_periods (locks, first_day, error);

  return check (txn, periods, change, data, error);
}

gboolean
cpt_library_rehearse (CptTxn *txn, const CptLibraryLocks *locks, CptDate first_day, CptDbFunc change,
                      gpointer data, GError **error)
{
  g_autoptr (GPtrArray) periods = read_periods (locks, first_day, error);

  return *error == NULL && (periods->len == 0 || (cpt_sql_exec (txn, "SAVEPOINT rehearsal", error) &&
                                                  check (txn, periods, change, data, error) &&
                                                  cpt_sql_exec (txn, "ROLLBACK TO rehearsal", error)));
}

CptDate
cpt_library_imports_find_first_day (const CptLibraryImport *imports, guint n_imports)
{
  CptDate first = G_MAXUINT32;

  for (guint i = 0; i < n_imports; i++)
    for (guint j = 0; j < cpt_statement_file_get_n_statements (imports[i].file); j++)
      first = MIN (first, cpt_statement_file_get_statement (imports[i].file, j)->opening_date);
  return first;
}
