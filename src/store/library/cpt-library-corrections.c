/* What the upgrade from version 1 changed in each account, kept until an agent has read it. */

#include <glib/gi18n.h>

#include "core/cpt-iban.h"
#include "store/library/cpt-library-private.h"
#include "store/library/cpt-library-statements.h"

/* Returns: (transfer full) (nullable): as a decimal. @rows: of statements, oldest first. */
static char *
find_balance (const GPtrArray *rows)
{
  for (guint i = rows->len; i > 0; i--)
    {
      const CptStatementRow *row = rows->pdata[i - 1];
      CptMoney balance;

      if (row->disputed_day != 0 || !cpt_record_has (row->record, "closing"))
        continue;
      balance = *cpt_record_get_money (row->record, "closing");
      cpt_money_normalize (&balance);
      return cpt_money_to_decimal (&balance);
    }
  return NULL;
}

/* Version 1 showed the balance of the statement with the latest dates, and ordered only the parts of one day
 * by their balances. Returns: (transfer full) (nullable): as a decimal. */
static char *
find_former_balance (CptTxn *txn, const char *ids, const char *currency, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "WITH own AS (SELECT * FROM former_statements WHERE account IN (SELECT value FROM json_each ($1))),"
      " last AS MATERIALIZED (SELECT id, opening, closing, closing_decimals FROM own WHERE (closing_date, opening_date) ="
      "  (SELECT closing_date, opening_date FROM own ORDER BY closing_date DESC, opening_date DESC LIMIT 1))"
      " SELECT closing, closing_decimals FROM last ORDER BY closing IN (SELECT opening FROM last WHERE opening <> closing), id DESC LIMIT 1",
      "s", ids);
  CptMoney balance = cpt_money_make (cpt_json_get_int (row, "closing", 0), currency);

  balance.decimals = MIN ((guint64) cpt_json_get_int (row, "closing_decimals", 0), CPT_MONEY_MAX_DECIMALS);
  cpt_money_normalize (&balance);
  return row != NULL ? cpt_money_to_decimal (&balance) : NULL;
}

/* @formers: the ids that @account had, as an array. */
static gboolean
note_correction (CptTxn *txn, JsonNode *account, JsonNode *formers, GError **error)
{
  gint64 id = cpt_json_get_int (account, "id", 0);
  g_autofree char *ids = cpt_json_print (formers);
  g_autoptr (GPtrArray) rows = cpt_statement_rows_read (txn, id, error);
  g_autofree char *after = rows != NULL ? find_balance (rows) : NULL;
  g_autofree char *before =
      rows != NULL ? find_former_balance (txn, ids, cpt_json_get_string (account, "currency"), error) : NULL;
  g_autoptr (JsonNode) noted =
      *error != NULL
          ? NULL
          : cpt_sql_query_row (
                txn, error,
                "INSERT INTO corrections SELECT * FROM (SELECT $1, $2 AS n_accounts,"
                "  (SELECT ifnull (sum (n), 0) FROM former_counts WHERE account IN (SELECT value FROM json_each ($3))) AS n_before,"
                "  (SELECT ifnull (sum (n_lines), 0) FROM days WHERE account = $1) AS n_after, $4, $5)"
                " WHERE n_accounts > 1 OR n_before <> n_after OR $4 IS NOT $5 RETURNING account",
                "iisss", id, (gint64) cpt_json_get_length (formers), ids, before, after);

  return noted == NULL ? *error == NULL
                       : cpt_library_add_event (txn, CPT_EVENT_CORRECTED,
                                                cpt_json_get_string (account, "number"), id, error);
}

gboolean
cpt_library_note_corrections (CptTxn *txn, JsonNode *former_accounts, GError **error)
{
  g_autoptr (JsonNode) accounts =
      cpt_sql_query (txn, error, "SELECT id, identity, number, currency FROM accounts", "");
  g_autoptr (GHashTable) formers =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) json_node_unref);

  for (guint i = 0; i < cpt_json_get_length (former_accounts); i++)
    {
      JsonNode *former = cpt_json_get_item (former_accounts, i);
      g_autofree char *identity = cpt_iban_identify (cpt_json_get_string (former, "number"));
      g_autofree char *name = g_strconcat (identity, cpt_json_get_string (former, "currency"), NULL);

      if (!g_hash_table_contains (formers, name))
        g_hash_table_insert (formers, g_strdup (name), cpt_json_new_array ());
      cpt_json_add (g_hash_table_lookup (formers, name),
                    cpt_json_new_int (cpt_json_get_int (former, "id", 0)));
    }
  if (accounts != NULL)
    cpt_sql_exec (
        txn, "CREATE TABLE former_counts AS SELECT account, count (*) AS n FROM former_ids GROUP BY account",
        error);
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (accounts); i++)
    {
      JsonNode *account = cpt_json_get_item (accounts, i);
      g_autofree char *name = g_strconcat (cpt_json_get_string (account, "identity"),
                                           cpt_json_get_string (account, "currency"), NULL);

      if (g_hash_table_contains (formers, name))
        note_correction (txn, account, g_hash_table_lookup (formers, name), error);
    }
  return *error == NULL;
}

/* Returns: (transfer full) */
static char *
format_balance (JsonNode *row, const char *name)
{
  const char *decimal = cpt_json_get_string (row, name);
  CptMoney balance;

  return decimal != NULL &&
                 cpt_money_from_decimal (decimal, cpt_json_get_string (row, "currency"), &balance, NULL)
             ? cpt_format_money (&balance)
             : g_strdup (C_ ("balance", "unknown"));
}

char *
cpt_library_describe_correction (CptTxn *txn, gint64 account, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT corrections.*, currency FROM corrections JOIN accounts ON id = account WHERE account = ?", "i",
      account);

  if (row == NULL)
    return NULL;

  GString *text = g_string_new (_ ("This version of Comptoir has read the account’s files again."));
  g_autofree char *n_before = cpt_format_count (cpt_json_get_int (row, "n_before", 0));
  g_autofree char *n_after = cpt_format_count (cpt_json_get_int (row, "n_after", 0));
  g_autofree char *before = format_balance (row, "balance_before");
  g_autofree char *after = format_balance (row, "balance_after");
  if (cpt_json_get_int (row, "n_accounts", 0) > 1)
    g_string_append (g_string_append_c (text, ' '), _ ("It was listed twice, under two IBANs."));
  if (!g_str_equal (n_before, n_after))
    g_string_append_printf (g_string_append_c (text, ' '), _ ("The number of movements goes from %s to %s."),
                            n_before, n_after);
  if (!g_str_equal (before, after))
    g_string_append_printf (g_string_append_c (text, ' '), _ ("The balance goes from %s to %s."), before,
                            after);
  return g_string_free (text, FALSE);
}

static gpointer
dismiss (CptTxn *txn, gpointer account, GError **error)
{
  cpt_sql_run (txn, error, "DELETE FROM corrections WHERE account = ?", "i",
               (gint64) GPOINTER_TO_SIZE (account));
  return NULL;
}

static const CptDbJob dismissal_job = { CPT_DB_WRITE, dismiss, NULL, NULL };

void
cpt_library_dismiss_correction_async (CptLibrary *self, CptLibraryAccount *account,
                                      GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_library_start_job (self, &dismissal_job, GSIZE_TO_POINTER (cpt_record_get_int (account, "id")), NULL,
                         callback, user_data);
}

gboolean
cpt_library_dismiss_correction_finish (GAsyncResult *result, GError **error)
{
  return cpt_library_empty_job_finish (&dismissal_job, result, error);
}
