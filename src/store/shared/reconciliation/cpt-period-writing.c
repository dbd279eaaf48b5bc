#include "db/cpt-sql.h"
#include "store/shared/reconciliation/cpt-period-table.h"

#define ITEMS_AT_ONCE 5000

static gint64
parse_id (const char *entry)
{
  return g_ascii_strtoll (entry, NULL, 10);
}

static gint64
add_row (CptTxn *txn, const CptNewPeriod *self, const char *entry, GError **error)
{
  g_autofree char *first = cpt_date_to_iso (self->rules.first_day), *from = cpt_date_to_iso (self->from),
                  *last = cpt_date_to_iso (self->rules.last_day);
  g_autofree char *bank = cpt_money_to_decimal (&self->bank_balance),
                  *books = cpt_money_to_decimal (&self->books_balance);
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "INSERT INTO periods (id, account_key, account, currency, first_day, from_day, last_day, days_before, days_after, seal,"
      " institution, account_name, bank_balance, books_balance, n_carried, balances, entry, prepared_by, prepared_at, closed_at)"
      " SELECT (SELECT coalesce (max (id), 0) + 1 FROM periods), $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14,"
      " $15, id, agent, created_at, created_at FROM journal WHERE id = $16 RETURNING id",
      "ssssssiisssssisi", self->rules.account_key, self->account, self->bank_balance.currency, first, from,
      last, (gint64) self->rules.days_before, (gint64) self->rules.days_after, self->seal, self->institution,
      self->account_name, bank, books, (gint64) self->n_carried, self->balances, parse_id (entry));

  return cpt_json_get_int (row, "id", 0);
}

/* Each is one text of a list, in columns of fixed width, so that thousands take one statement. */
static gboolean
add_carried (CptTxn *txn, gint64 id, const CptItemRef *items, guint n_items, GError **error)
{
  g_auto (GStrv) texts = g_new0 (char *, n_items + 1);

  for (guint i = 0; i < n_items; i++)
    {
      g_auto (CptItemColumns) columns = cpt_item_ref_get_columns (&items[i]);

      texts[i] =
          g_strdup_printf ("%-10s%-10s%-30s%s", columns.source, columns.day, columns.amount, items[i].id);
    }
  return cpt_sql_run (
      txn, error,
      "INSERT INTO carried_items SELECT $1, rtrim (substr (value, 1, 10)), substr (value, 51),"
      " substr (value, 11, 10), rtrim (substr (value, 21, 30)), $2 FROM json_each ($3)",
      "isl", id, items->amount.currency, texts);
}

CptAccountPeriod *
cpt_period_table_add (CptTxn *txn, const CptNewPeriod *period, const char *entry, GError **error)
{
  const GArray *carried = period->rules.carried;
  gint64 id = add_row (txn, period, entry, error);

  for (guint is_cleared = 0; is_cleared < G_N_ELEMENTS (period->lines); is_cleared++)
    for (guint i = 0; *error == NULL && i < period->lines[is_cleared]->len; i++)
      cpt_sql_run (txn, error, "INSERT INTO period_lines VALUES ($1, $2, $3, $4)", "iiis", id,
                   (gint64) is_cleared, (gint64) i, period->lines[is_cleared]->pdata[i]);
  for (guint i = 0; *error == NULL && i < carried->len; i += ITEMS_AT_ONCE)
    add_carried (txn, id, &g_array_index (carried, CptItemRef, i), MIN (carried->len - i, ITEMS_AT_ONCE),
                 error);
  return *error == NULL ? cpt_period_table_get (txn, id, error) : NULL;
}

CptAccountPeriod *
cpt_period_table_reopen (CptTxn *txn, CptAccountPeriod *period, const char *entry, GError **error)
{
  gint64 id = cpt_record_get_int (period, "id");

  return cpt_sql_run (txn, error,
                      "UPDATE periods SET (reopening_entry, reopened_by, reopened_at, reopening_reason) ="
                      " (SELECT id, agent, created_at, reason FROM journal WHERE id = $1) WHERE id = $2",
                      "ii", parse_id (entry), id)
             ? cpt_period_table_get (txn, id, error)
             : NULL;
}
