#include "store/library/cpt-library-locks.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "db/cpt-sql.h"
#include "store/library/cpt-account-days.h"
#include "store/shared/reconciliation/cpt-period-table.h"

static gpointer
list_periods (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_period_table_list (txn, NULL, error);
}

/* An account's latest period is sealed from its very first day, so it stands for the others.
 * Returns: (transfer full) (element-type CptAccountPeriod) */
static GPtrArray *
read_locks (CptDb *store, CptDate first_day, GError **error)
{
  static const CptDbJob job = { CPT_DB_READ_CONCURRENT, list_periods, NULL, g_object_unref };
  g_autoptr (GListModel) listed = store != NULL ? cpt_db_run (store, &job, NULL, error) : NULL;
  g_autoptr (GPtrArray) periods = cpt_record_list_to_array (listed);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *locks = cpt_record_list_to_array (NULL);

  for (guint i = 0; i < periods->len; i++)
    if (cpt_record_is (periods->pdata[i], "state", "closed") &&
        cpt_record_get_date (periods->pdata[i], "to") >= first_day &&
        g_hash_table_add (seen, (gpointer) cpt_account_period_get_column (periods->pdata[i], "account_key")))
      g_ptr_array_add (locks, g_object_ref (periods->pdata[i]));
  return locks;
}

static gboolean
is_intact (CptTxn *txn, CptAccountPeriod *period, GError **error)
{
  g_autoptr (CptAccountDays) days =
      cpt_account_days_read (txn, cpt_account_period_get_column (period, "account_key"), error);

  return days != NULL && cpt_account_days_keep_seal (days, period);
}

static void
fail_closed (CptAccountPeriod *period, GError **error)
{
  g_autofree char *account = cpt_record_format (period, "account"), *day = cpt_record_format (period, "to");

  cpt_fail (
      error, CPT_ERROR_INVALID,
      /* Translators: an IBAN, then a date */
      _ ("This would change the movements or the balance of %s, which is closed up to %s. Reopen that period first."),
      account, day);
}

static gboolean
check (CptTxn *txn, const GPtrArray *locks, CptDbFunc change, gpointer data, GError **error)
{
  g_autofree gboolean *was_intact = g_new0 (gboolean, locks->len);

  for (guint i = 0; *error == NULL && i < locks->len; i++)
    was_intact[i] = is_intact (txn, locks->pdata[i], error);
  if (*error == NULL)
    change (txn, data, error);
  for (guint i = 0; *error == NULL && i < locks->len; i++)
    if (was_intact[i] && !is_intact (txn, locks->pdata[i], error) && *error == NULL)
      fail_closed (locks->pdata[i], error);
  return *error == NULL;
}

gboolean
cpt_library_change_unless_closed (CptTxn *txn, CptDb *periods, CptDate first_day, CptDbFunc change,
                                  gpointer data, GError **error)
{
  g_autoptr (GPtrArray) locks = read_locks (periods, first_day, error);

  return check (txn, locks, change, data, error);
}

gboolean
cpt_library_rehearse (CptTxn *txn, CptDb *periods, CptDate first_day, CptDbFunc change, gpointer data,
                      GError **error)
{
  g_autoptr (GPtrArray) locks = read_locks (periods, first_day, error);

  return *error == NULL && (locks->len == 0 || (cpt_sql_exec (txn, "SAVEPOINT rehearsal", error) &&
                                                check (txn, locks, change, data, error) &&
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
