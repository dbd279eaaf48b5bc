/* The accounts, each with its statements, its balance and what is amiss. */

#include "store/library/cpt-library-private.h"

#include <glib/gi18n.h>

#include "record/cpt-record-json.h"

/* Banks send nothing for a day without movements, so a short silence with the same balance is no gap. */
#define LONGEST_SILENCE 7

enum
{
  ID,
  FILE_ID,
  FILE_NAME,
  COMPANION,
  FORMAT,
  OPENING_DATE,
  CLOSING_DATE,
  COUNT,
  BALANCED,
  CLOSING_CURRENCY,
  FIRST_AMOUNT
};

static const char *const amounts[] = { "closing", "opening", "credits", "debits" };

static gboolean
is_sound (sqlite3_stmt *row)
{
  for (guint i = 0; i < G_N_ELEMENTS (amounts); i++)
    if (!cpt_library_column_is_money (row, FIRST_AMOUNT + 2 * i))
      return FALSE;
  return cpt_library_column_is_date (row, OPENING_DATE) && cpt_library_column_is_date (row, CLOSING_DATE);
}

static CptLibraryStatement *
read_statement (sqlite3_stmt *row, const char *currency)
{
  CptLibraryStatement *statement = g_object_new (CPT_TYPE_LIBRARY_STATEMENT, NULL);
  CptDate opening = sqlite3_column_int (row, OPENING_DATE), closing = sqlite3_column_int (row, CLOSING_DATE);

  cpt_record_set_int (statement, "id", sqlite3_column_int64 (row, ID));
  cpt_record_set_int (statement, "file-id", sqlite3_column_int64 (row, FILE_ID));
  cpt_record_set_text (statement, "file-name", cpt_library_column_text (row, FILE_NAME));
  if (sqlite3_column_type (row, COMPANION) != SQLITE_NULL)
    cpt_record_set_int (statement, "companion-id", sqlite3_column_int64 (row, COMPANION));
  cpt_record_set_text (statement, "currency", currency);
  cpt_record_set_date (statement, "opening-date", opening);
  cpt_record_set_date (statement, "closing-date", closing);
  cpt_record_set_date (statement, "eve",
                       sqlite3_column_int (row, FORMAT) == CPT_FORMAT_NORMA43 || opening == closing
                           ? cpt_date_add_days (opening, -1)
                           : opening);
  cpt_record_set_int (statement, "movement-count", sqlite3_column_int64 (row, COUNT));
  cpt_record_set_text (statement, "check", sqlite3_column_int (row, BALANCED) ? "balanced" : "unbalanced");
  for (guint i = 0; i < G_N_ELEMENTS (amounts); i++)
    {
      CptMoney money = cpt_library_column_money (
          row, FIRST_AMOUNT + 2 * i, i == 0 ? cpt_library_column_text (row, CLOSING_CURRENCY) : currency);

      cpt_record_set_money (statement, amounts[i], &money);
    }
  return statement;
}

static gboolean
leads_to (gpointer before, gpointer next)
{
  return cpt_money_equal (cpt_record_get_money (before, "closing"), cpt_record_get_money (next, "opening"));
}

/* Whether another statement from @first on, which closes on the same day, leads to the one at @index. */
static gboolean
has_predecessor (const GPtrArray *statements, guint first, guint index)
{
  gpointer *items = statements->pdata;

  for (guint i = first;
       i < statements->len && cpt_record_field_equal (items[i], items[index], "closing-date"); i++)
    if (i != index && leads_to (items[i], items[index]))
      return TRUE;
  return FALSE;
}

static gboolean
have_same_dates (gpointer a, gpointer b)
{
  return cpt_record_field_equal (a, b, "closing-date") && cpt_record_field_equal (a, b, "opening-date");
}

/* Only their balances order the statements of one day. */
static void
order_within_days (GPtrArray *statements)
{
  for (guint i = 0; i < statements->len; i++)
    for (guint j = i; j < statements->len && have_same_dates (statements->pdata[i], statements->pdata[j]);
         j++)
      if (!has_predecessor (statements, i, j))
        {
          g_ptr_array_insert (statements, i, g_ptr_array_steal_index (statements, j));
          break;
        }
}

/* Returns: (transfer full) (nullable): oldest first. */
static GPtrArray *
read_statements (CptTxn *txn, CptLibraryAccount *account, GError **error)
{
  g_autoptr (GPtrArray) statements = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      txn,
      "SELECT s.id, file, name, ifnull ((SELECT id FROM files WHERE companion_of = file),"
      "   (SELECT c.id FROM downloads d JOIN files c ON companion_of = d.file"
      "    WHERE d.account = s.account AND d.closing_date = s.closing_date)),"
      "  format, opening_date, closing_date, n_movements, balanced, closing_currency, closing, closing_decimals,"
      "  opening, opening_decimals, credits, credits_decimals, debits, debits_decimals"
      " FROM statements s JOIN files f ON f.id = file WHERE account = ? ORDER BY closing_date, opening_date, s.id",
      error);
  int status;

  if (rows == NULL)
    return NULL;
  sqlite3_bind_int64 (rows, 1, cpt_record_get_int (account, "id"));
  while ((status = sqlite3_step (rows)) == SQLITE_ROW && is_sound (rows))
    g_ptr_array_add (statements, read_statement (rows, cpt_record_get_text (account, "currency")));
  if (status != SQLITE_DONE)
    {
      if (status == SQLITE_ROW)
        cpt_sql_fail_damaged (txn, error);
      else
        cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
      return NULL;
    }
  order_within_days (statements);
  return g_steal_pointer (&statements);
}

/* @message: (transfer full) */
static void
add_notice (GListStore *notices, const char *kind, CptDate date, char *message)
{
  g_autoptr (CptLibraryNotice) notice = cpt_library_notice_new (kind, date, message);

  g_list_store_append (notices, notice);
}

/* Whether a statement that ends later already covers the time between @index and the one before it. */
static gboolean
is_bridged (const GPtrArray *statements, guint index)
{
  CptDate from = cpt_record_get_date (statements->pdata[index - 1], "closing-date");

  for (guint i = index; i < statements->len; i++)
    {
      CptDate eve = cpt_record_get_date (statements->pdata[i], "eve");

      if (eve < from && cpt_record_get_date (statements->pdata[i], "closing-date") > from)
        return TRUE;
      if (i > index && eve <= from && leads_to (statements->pdata[index - 1], statements->pdata[i]))
        return TRUE;
    }
  return FALSE;
}

static void
check_junction (const GPtrArray *statements, guint index, GListStore *notices)
{
  gpointer before = statements->pdata[index - 1], next = statements->pdata[index];
  CptDate eve = cpt_record_get_date (next, "eve");
  int silence = cpt_date_days_between (cpt_record_get_date (before, "closing-date"), eve);
  gboolean is_same_day = cpt_record_field_equal (before, next, "closing-date");

  if ((leads_to (before, next) && silence <= LONGEST_SILENCE) ||
      (is_same_day &&
       (!cpt_record_field_equal (before, next, "eve") || cpt_record_field_equal (before, next, "opening"))) ||
      is_bridged (statements, index))
    return;

  g_autofree char *from = cpt_record_format (before, "closing-date");
  g_autofree char *to = cpt_record_format (next, "opening-date");
  g_autofree char *closing = cpt_record_format (before, "closing");
  g_autofree char *opening = cpt_record_format (next, "opening");
  add_notice (
      notices, "gap", eve,
      leads_to (before, next)
          ? g_strdup_printf (
                _ ("No statement covers the time between %s and %s. The balance is the same on both days."),
                from, to)
          : g_strdup_printf (
                _ ("A statement is missing: the balance was %s on %s, but the next one opens at %s on %s."),
                closing, from, opening, to));
}

static void
check_statements (const GPtrArray *statements, GListStore *notices)
{
  for (guint i = 0; i < statements->len; i++)
    {
      gpointer statement = statements->pdata[i];

      if (i > 0)
        check_junction (statements, i, notices);
      if (cpt_record_is (statement, "check", "balanced"))
        continue;

      g_autofree char *day = cpt_record_format (statement, "closing-date");
      g_autofree char *closing = cpt_record_format (statement, "closing");
      add_notice (
          notices, "unbalanced", cpt_record_get_date (statement, "closing-date"),
          g_strdup_printf (
              _ ("The statement of %s does not balance: its movements do not lead to the %s that the bank states."),
              day, closing));
    }
}

static gboolean
check_counts (CptTxn *txn, CptLibraryAccount *account, GListStore *notices, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM downloads WHERE account = ? AND n_announced != n_read", "i",
                     cpt_record_get_int (account, "id"));

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      CptDate day = cpt_json_get_int (row, "closing_date", 0);

      if (!cpt_date_is_valid (day))
        return cpt_sql_fail_damaged (txn, error);

      g_autoptr (CptLibraryNotice) notice = cpt_library_notice_new_miscount (
          day, cpt_json_get_int (row, "n_announced", 0), cpt_json_get_int (row, "n_read", 0));
      g_list_store_append (notices, notice);
    }
  return rows != NULL;
}

static int
newest_first (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return cpt_record_compare ((gpointer) b, (gpointer) a, "date");
}

static gboolean
complete_account (CptTxn *txn, CptLibraryAccount *account, GError **error)
{
  g_autoptr (GPtrArray) statements = read_statements (txn, account, error);
  g_autoptr (GListStore) newest = g_list_store_new (CPT_TYPE_LIBRARY_STATEMENT);
  g_autoptr (GListStore) notices = g_list_store_new (CPT_TYPE_LIBRARY_NOTICE);

  if (statements == NULL || !check_counts (txn, account, notices, error) ||
      !cpt_library_add_deletion_notices (txn, account, notices, error))
    return FALSE;
  check_statements (statements, notices);
  g_list_store_sort (notices, newest_first, NULL);
  for (guint i = statements->len; i > 0; i--)
    g_list_store_append (newest, statements->pdata[i - 1]);
  cpt_record_set_list (account, "statements", G_LIST_MODEL (newest));
  cpt_record_set_list (account, "notices", G_LIST_MODEL (notices));
  if (statements->len > 0)
    {
      cpt_record_set_money (account, "balance",
                            cpt_record_get_money (statements->pdata[statements->len - 1], "closing"));
      cpt_record_set_date (account, "balance-date",
                           cpt_record_get_date (statements->pdata[statements->len - 1], "closing-date"));
    }
  return TRUE;
}

static gpointer
list_accounts (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT * FROM accounts ORDER BY holder, name, number, currency", "");
  g_autoptr (GListModel) accounts = cpt_record_list_from_json (CPT_TYPE_LIBRARY_ACCOUNT, rows);

  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);

      if (!(cpt_record_has (account, "currency") ? complete_account (txn, account, error)
                                                 : cpt_sql_fail_damaged (txn, error)))
        return NULL;
    }
  return rows != NULL ? g_steal_pointer (&accounts) : NULL;
}

static const CptDbJob accounts_job = { CPT_DB_READ_CONCURRENT, list_accounts, NULL, g_object_unref };

void
cpt_library_list_accounts_async (CptLibrary *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  cpt_db_run_async (cpt_library_get_db (self), &accounts_job, NULL, cancellable, callback, user_data);
}

GListModel *
cpt_library_list_accounts_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&accounts_job, result, error);
}
