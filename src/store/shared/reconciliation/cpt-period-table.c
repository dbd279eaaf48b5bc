#include "store/shared/reconciliation/cpt-period-table.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-locale.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-shared-rows.h"

static void
period_free (gpointer data)
{
  CptClosedPeriod *self = data;

  g_free (self->account_key);
  g_array_unref (self->carried);
  g_free (self);
}

static gboolean
load_carried (CptTxn *txn, gint64 id, CptClosedPeriod *period, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT source, item, day, amount, currency FROM carried_items WHERE period = $1", "i", id);

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      CptItemRef item = cpt_item_ref_read (cpt_json_get_item (rows, i));

      item.account_key = g_strdup (period->account_key);
      g_array_append_val (period->carried, item);
    }
  return rows != NULL;
}

GPtrArray *
cpt_period_table_load (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error,
                     "SELECT id, account_key, first_day, last_day, days_before, days_after FROM periods "
                     "WHERE reopened_at IS NULL ORDER BY last_day, id",
                     "");
  g_autoptr (GPtrArray) periods = g_ptr_array_new_with_free_func (period_free);

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      CptClosedPeriod *period = g_new (CptClosedPeriod, 1);

      *period = (CptClosedPeriod){ cpt_json_dup_text (row, "account_key"),
                                   cpt_date_from_iso (cpt_json_get_string (row, "first_day")),
                                   cpt_date_from_iso (cpt_json_get_string (row, "last_day")),
                                   cpt_json_get_int (row, "days_before", 0),
                                   cpt_json_get_int (row, "days_after", 0),
                                   cpt_item_refs_new () };
      g_ptr_array_add (periods, period);
      load_carried (txn, cpt_json_get_int (row, "id", 0), period, error);
    }
  return *error == NULL ? g_steal_pointer (&periods) : NULL;
}

gboolean
cpt_period_fail_closed (CptDate last_day, GError **error)
{
  g_autofree char *day = cpt_format_date (last_day);

  return cpt_fail (error, CPT_ERROR_INVALID,
                   _ ("This account is closed up to %s. Reopen that period to change it."), day);
}

gboolean
cpt_period_table_check_open (CptTxn *txn, const char *account_key, CptDate day, GError **error)
{
  g_autofree char *iso = cpt_date_to_iso (day);
  g_autoptr (JsonNode) period = cpt_sql_query_row (
      txn, error,
      "SELECT last_day FROM periods WHERE account_key = $1 AND last_day >= $2 AND reopened_at IS NULL ORDER BY last_day DESC LIMIT 1",
      "ss", account_key, iso);

  return *error == NULL &&
         (period == NULL ||
          cpt_period_fail_closed (cpt_date_from_iso (cpt_json_get_string (period, "last_day")), error));
}

GListModel *
cpt_period_table_list (CptTxn *txn, const char *account_key, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT * FROM periods WHERE account_key = coalesce ($1, account_key) ORDER BY id DESC",
      "s", account_key);

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_ACCOUNT_PERIOD, rows) : NULL;
}

CptAccountPeriod *
cpt_period_table_get (CptTxn *txn, gint64 id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (txn, error, "SELECT * FROM periods WHERE id = $1", "i", id);

  if (row == NULL && *error == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("There is no such period."));
  return row != NULL ? cpt_record_from_json (CPT_TYPE_ACCOUNT_PERIOD, row, error) : NULL;
}

GStrv
cpt_period_table_read_lines (CptTxn *txn, CptAccountPeriod *period, gboolean with_cleared, GError **error)
{
  return cpt_sql_rows_take_column (
      cpt_sql_query (
          txn, error,
          "SELECT lines FROM period_lines WHERE period = $1 AND is_cleared <= $2 ORDER BY is_cleared, place",
          "ii", cpt_record_get_int (period, "id"), (gint64) (with_cleared != FALSE)),
      "lines");
}

char *
cpt_period_table_read_stamp (CptTxn *txn, GError **error)
{
  g_autofree char *sql = g_strconcat (
      "SELECT count (*) AS n, max (decided_at) AS latest FROM reconciliation_decisions"
      " UNION ALL SELECT sum (version), NULL FROM item_notes"
      " UNION ALL SELECT count (*) + count (removed_at), NULL FROM book_files"
      " UNION ALL SELECT count (*) + count (reopened_at), NULL FROM periods"
      " UNION ALL SELECT sum (version), NULL FROM account_settings"
      " UNION ALL SELECT sum (version), NULL FROM categories"
      " UNION ALL SELECT sum (version), CAST (sum (id * (place + 1)) AS TEXT) FROM site_rules"
      " UNION ALL SELECT count (*) + sum (is_erased), max (updated_at) FROM followed_payments WHERE is_open = 0"
      " UNION ALL SELECT count (*), NULL FROM journal WHERE action = 'funding' AND outcome = 'done'",
      cpt_txn_is_on_server (txn) ? " UNION ALL SELECT max (id), NULL FROM library_changes" : "", NULL);
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, sql, "");

  return rows != NULL ? cpt_json_print (rows) : NULL;
}
