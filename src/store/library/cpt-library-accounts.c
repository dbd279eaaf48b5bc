/* The accounts, each with its statements, its balance and what is amiss. */

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "record/cpt-record-text.h"
#include "store/library/cpt-library-private.h"
#include "store/library/cpt-library-statements.h"

/* @figures, @message: (transfer full). @file: (nullable): the one that it is about. */
static void
add_notice (GListStore *notices, const char *kind, CptDate date, char *figures, char *message,
            const char *file)
{
  g_autoptr (CptLibraryNotice) notice = cpt_library_notice_new (kind, date, message);

  cpt_record_set_text (notice, "figures", figures);
  g_free (figures);
  if (file != NULL)
    cpt_library_notice_name_file (notice, file);
  g_list_store_append (notices, notice);
}

/* Returns: (transfer full) */
static char *
spell_balances (gpointer closed, gpointer opened)
{
  g_autofree char *day = cpt_record_dup_property_text (closed, "closing-date");
  g_autofree char *closing = cpt_record_dup_property_text (closed, "closing");
  g_autofree char *opening = cpt_record_dup_property_text (opened, "opening");

  return g_strjoin (" ", day != NULL ? day : "", closing != NULL ? closing : "", opening, NULL);
}

static void
add_gap (GListStore *notices, gpointer before, gpointer next)
{
  g_autofree char *from = cpt_record_format (before, "closing-date");
  g_autofree char *to = cpt_record_format (next, "opening-date");
  g_autofree char *closing = cpt_record_format (before, "closing");
  g_autofree char *opening = cpt_record_format (next, "opening");

  add_notice (
      notices, "gap", cpt_record_get_date (next, "eve"), spell_balances (before, next),
      cpt_money_equal (cpt_record_get_money (before, "closing"), cpt_record_get_money (next, "opening"))
          ? g_strdup_printf (
                _ ("No statement covers the time between %s and %s. The balance is the same on both days."),
                from, to)
          : g_strdup_printf (
                _ ("A statement is missing: the balance was %s on %s, but the next one opens at %s on %s."),
                closing, from, opening, to),
      cpt_record_get_text (next, "file-name"));
}

static gboolean
check_gaps (CptTxn *txn, gint64 account, const GPtrArray *rows, GListStore *notices, GError **error)
{
  g_autoptr (JsonNode) gaps =
      cpt_sql_query (txn, error, "SELECT earlier, later FROM gaps WHERE account = ?", "i", account);
  g_autoptr (GHashTable) by_id = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < rows->len; i++)
    g_hash_table_insert (by_id, GSIZE_TO_POINTER (((CptStatementRow *) rows->pdata[i])->id),
                         ((CptStatementRow *) rows->pdata[i])->record);
  for (guint i = 0; i < cpt_json_get_length (gaps); i++)
    {
      gpointer before = g_hash_table_lookup (
          by_id, GSIZE_TO_POINTER (cpt_json_get_int (cpt_json_get_item (gaps, i), "earlier", 0)));
      gpointer next = g_hash_table_lookup (
          by_id, GSIZE_TO_POINTER (cpt_json_get_int (cpt_json_get_item (gaps, i), "later", 0)));

      if (before == NULL || next == NULL)
        return cpt_sql_fail_damaged (txn, error);
      add_gap (notices, before, next);
    }
  return gaps != NULL;
}

static void
check_statement (const CptStatementRow *row, GListStore *notices)
{
  const char *file = cpt_record_get_text (row->record, "file-name");

  if (row->n_unconfirmed > 0)
    add_notice (
        notices, "unconfirmed", row->last_day, g_strdup_printf ("%u", row->n_unconfirmed),
        g_strdup_printf (
            ngettext ("%u movement of this advice is not in the bank’s statement, and is not counted.",
                      "%u movements of this advice are not in the bank’s statement, and are not counted.",
                      row->n_unconfirmed),
            row->n_unconfirmed),
        file);
  if (!cpt_record_is (row->record, "check", "unbalanced"))
    return;

  g_autofree char *day = cpt_record_format (row->record, "closing-date");
  g_autofree char *closing = cpt_record_format (row->record, "closing");
  add_notice (
      notices, "unbalanced", cpt_record_get_date (row->record, "closing-date"),
      spell_balances (row->record, row->record),
      g_strdup_printf (
          _ ("The statement of %s does not balance: its movements do not lead to the %s that the bank states."),
          day, closing),
      file);
}

static gboolean
check_counts (CptTxn *txn, gint64 account, GListStore *notices, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT closing_date, n_announced, n_read, f.name FROM downloads JOIN files f ON f.id = file WHERE account = ? AND n_announced != n_read",
      "i", account);

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      CptDate day = cpt_json_get_int (row, "closing_date", 0);

      if (!cpt_date_is_valid (day))
        return cpt_sql_fail_damaged (txn, error);

      g_autoptr (CptLibraryNotice) notice = cpt_library_notice_new_miscount (
          day, cpt_json_get_int (row, "n_announced", 0), cpt_json_get_int (row, "n_read", 0));
      cpt_library_notice_name_file (notice, cpt_json_get_string (row, "name"));
      g_list_store_append (notices, notice);
    }
  return rows != NULL;
}

static void
add_conflicts (CptLibraryAccount *account, const GPtrArray *rows, GListStore *notices)
{
  g_autoptr (GPtrArray) conflicts = cpt_conflicts_find (rows);

  for (guint i = conflicts->len; i > 0; i--)
    {
      g_autoptr (CptLibraryConflict) conflict =
          cpt_conflict_to_record (conflicts->pdata[i - 1], cpt_record_get_int (account, "id"));
      g_autoptr (CptLibraryNotice) notice = cpt_conflict_to_notice (conflicts->pdata[i - 1]);

      cpt_record_append (account, "conflicts", conflict);
      if (!cpt_conflict_is_settled (conflicts->pdata[i - 1]))
        g_list_store_append (notices, notice);
    }
}

static void
add_statements (CptLibraryAccount *account, const GPtrArray *rows, GListStore *notices)
{
  g_autoptr (GListStore) newest = g_list_store_new (CPT_TYPE_LIBRARY_STATEMENT);

  for (guint i = rows->len; i > 0; i--)
    {
      const CptStatementRow *row = rows->pdata[i - 1];

      if (row->disputed_day != 0 || row->is_copy)
        continue;
      g_list_store_append (newest, row->record);
      check_statement (row, notices);
      if (cpt_record_has (account, "balance") || !cpt_record_has (row->record, "closing"))
        continue;
      cpt_record_set_money (account, "balance", cpt_record_get_money (row->record, "closing"));
      cpt_record_set_date (account, "balance-date", cpt_record_get_date (row->record, "closing-date"));
    }
  cpt_record_set_list (account, "statements", G_LIST_MODEL (newest));
}

/* A conflict needs the agent, so it comes before the rest. */
static int
compare_notices (gconstpointer a, gconstpointer b, gpointer user_data)
{
  int order =
      cpt_record_is ((gpointer) b, "kind", "conflict") - cpt_record_is ((gpointer) a, "kind", "conflict");

  return order != 0 ? order : cpt_record_compare ((gpointer) b, (gpointer) a, "date");
}

static gboolean
complete_account (CptTxn *txn, CptLibraryAccount *account, GError **error)
{
  gint64 id = cpt_record_get_int (account, "id");
  g_autoptr (GPtrArray) rows = cpt_statement_rows_read (txn, id, error);
  g_autoptr (GListStore) notices = g_list_store_new (CPT_TYPE_LIBRARY_NOTICE);

  if (rows == NULL || !check_counts (txn, id, notices, error) ||
      !cpt_library_add_deletion_notices (txn, account, notices, error) ||
      !check_gaps (txn, id, rows, notices, error))
    return FALSE;
  add_statements (account, rows, notices);
  add_conflicts (account, rows, notices);
  g_list_store_sort (notices, compare_notices, NULL);
  cpt_record_set_list (account, "notices", G_LIST_MODEL (notices));

  g_autofree char *correction = cpt_library_describe_correction (txn, id, error);
  cpt_record_set_text (account, "correction", correction);
  return *error == NULL;
}

static gpointer
list_accounts (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT * FROM accounts LEFT JOIN nicknames USING (identity, currency) ORDER BY ifnull (nickname, holder), name, number, currency",
      "");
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

/* A name outlasts its account's files, so that it is still there when they are added again. */
static gpointer
name_account (CptTxn *txn, gpointer account, GError **error)
{
  if (!cpt_library_mark_alone (txn, error))
    return NULL;
  cpt_sql_run (
      txn, error,
      cpt_record_has (account, "nickname")
          ? "INSERT OR REPLACE INTO nicknames SELECT identity, currency, $1 FROM accounts WHERE id = $2"
          : "DELETE FROM nicknames WHERE $1 IS NULL AND (identity, currency) IN (SELECT identity, currency FROM accounts WHERE id = $2)",
      "si", cpt_record_get_text (account, "nickname"), cpt_record_get_int (account, "id"));
  return NULL;
}

static const CptDbJob naming_job = { CPT_DB_WRITE, name_account, g_object_unref, NULL };

void
cpt_library_name_account_async (CptLibrary *self, CptLibraryAccount *account, const char *nickname,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  g_autofree char *clean = cpt_text_clean (nickname);
  CptLibraryAccount *named =
      g_object_new (CPT_TYPE_LIBRARY_ACCOUNT, "id", cpt_record_get_int (account, "id"), NULL);

  cpt_record_set_text (named, "nickname", clean);
  cpt_library_start_job (self, &naming_job, named, NULL, callback, user_data);
}

gboolean
cpt_library_name_account_finish (GAsyncResult *result, GError **error)
{
  return cpt_library_empty_job_finish (&naming_job, result, error);
}
