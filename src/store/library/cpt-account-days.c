#include "store/library/cpt-account-days.h"

#include "store/library/cpt-library-private.h"
#include "store/library/cpt-library-statements.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

/* All the movements up to and including a day. The deleted ones too: the bank's balances count them. */
typedef struct
{
  CptDate day;
  CptMoney sum;
  guint64 hash;
} Total;

/* Statements that share days. Only its two ends are sure to be the ends of days. */
typedef struct
{
  CptDate first, last;
  CptMoney opening, closing;
  gboolean is_cut; /* more of its last day may come */
} Run;

struct _CptAccountDays
{
  GArray *totals; /* the first is of the day 0 */
  GArray *runs;
  GArray *faults;
};

static gboolean
add_total (CptAccountDays *self, CptLineReader *lines, sqlite3_stmt *day, GError **error)
{
  Total total = g_array_index (self->totals, Total, self->totals->len - 1);
  CptLine line;

  total.day = sqlite3_column_int (day, 2);
  for (gint64 id = sqlite3_column_int64 (day, 0), end = id + sqlite3_column_int (day, 1); id < end; id++)
    {
      CptMoney amount = total.sum;

      if (!cpt_line_reader_get (lines, id, &line, error))
        return FALSE;
      amount.minor = line.data.amount.minor;
      amount.decimals = line.data.amount.decimals;
      total.hash +=
          cpt_hash_mix (cpt_hash_mix (0, total.day), cpt_units_make (amount.minor, amount.decimals));
      if (!cpt_money_add (&total.sum, &amount, error))
        return FALSE;
    }
  g_array_append_val (self->totals, total);
  return TRUE;
}

static gboolean
read_totals (CptAccountDays *self, CptTxn *txn, gint64 account, GError **error)
{
  g_autoptr (CptLineReader) lines = cpt_line_reader_new (txn);
  g_autoptr (sqlite3_stmt) days = cpt_sqlite_prepare (
      txn, "SELECT first_id, n_lines, day FROM days WHERE account = ? ORDER BY day", error);

  if (days == NULL)
    return FALSE;
  sqlite3_bind_int64 (days, 1, account);
  while (cpt_library_next (days, error) && add_total (self, lines, days, error))
    ;
  return *error == NULL;
}

static void
add_fault (CptAccountDays *self, CptFaultKind kind, CptDate from, CptDate to)
{
  g_array_append_vals (self->faults, (&(CptStatementFault){ kind, from, to }), 1);
}

/* They come by their end, so one that overlaps the runs before it takes them in. */
static void
add_run (CptAccountDays *self, Run run)
{
  for (const Run *last; self->runs->len > 0 &&
                        (last = &g_array_index (self->runs, Run, self->runs->len - 1))->last >= run.first;
       g_array_set_size (self->runs, self->runs->len - 1))
    if (last->first <= run.first)
      {
        run.first = last->first;
        run.opening = last->opening;
      }
  g_array_append_val (self->runs, run);
}

static gboolean
read_runs (CptAccountDays *self, CptTxn *txn, gint64 account, const char *currency, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      txn,
      "SELECT first_day, last_day, opening, opening_decimals, closing, closing_decimals, closing_currency,"
      " closes_within_day, proof FROM statements WHERE account = ? AND disputed_day = 0 AND proof < ?"
      " ORDER BY last_day, place, closes_within_day DESC, first_day DESC, id",
      error);

  if (rows == NULL)
    return FALSE;
  cpt_library_bind_numbers (rows, (const gint64[]){ account, CPT_PROOF_LISTING }, 2);
  while (cpt_library_next (rows, error))
    {
      if (!cpt_library_column_is_date (rows, 0) || !cpt_library_column_is_date (rows, 1) ||
          !cpt_library_column_is_money (rows, 2) || !cpt_library_column_is_money (rows, 4))
        return cpt_sql_fail_damaged (txn, error);

      const Run run = { sqlite3_column_int (rows, 0), sqlite3_column_int (rows, 1),
                        cpt_library_column_money (rows, 2, currency),
                        cpt_library_column_money (rows, 4, cpt_library_column_text (rows, 6)),
                        sqlite3_column_int (rows, 7) };
      add_run (self, run);
      if (sqlite3_column_int (rows, 8) == CPT_PROOF_UNBALANCED)
        add_fault (self, CPT_FAULT_UNBALANCED, run.first, run.last);
    }
  return *error == NULL;
}

static gboolean
read_faults (CptAccountDays *self, CptTxn *txn, gint64 account, GError **error)
{
  g_autoptr (JsonNode) gaps = cpt_sql_query (
      txn, error,
      "SELECT e.last_day, l.first_day FROM gaps g JOIN statements e ON e.id = earlier JOIN statements l ON l.id = later"
      " WHERE g.account = ? ORDER BY 1",
      "i", account);
  g_autoptr (GPtrArray) rows = gaps != NULL ? cpt_statement_rows_read (txn, account, error) : NULL;

  if (rows == NULL)
    return FALSE;
  for (guint i = 0; i < cpt_json_get_length (gaps); i++)
    {
      CptDate before = cpt_json_get_int (cpt_json_get_item (gaps, i), "last_day", 0),
              after = cpt_json_get_int (cpt_json_get_item (gaps, i), "first_day", 0);
      CptDate from = MIN (cpt_date_add_days (before, 1), after);

      add_fault (self, CPT_FAULT_GAP, from, MAX (from, cpt_date_add_days (after, -1)));
    }

  g_autoptr (GPtrArray) conflicts = cpt_conflicts_find (rows);
  for (guint i = 0; i < conflicts->len; i++)
    {
      const GPtrArray *losers = ((const CptConflict *) conflicts->pdata[i])->set_aside;

      if (!cpt_conflict_is_settled (conflicts->pdata[i]))
        add_fault (self, CPT_FAULT_CONFLICT, ((const CptStatementRow *) losers->pdata[0])->disputed_day,
                   ((const CptStatementRow *) losers->pdata[losers->len - 1])->last_day);
    }
  return TRUE;
}

CptAccountDays *
cpt_account_days_read (CptTxn *txn, const char *key, GError **error)
{
  g_autoptr (JsonNode) accounts = cpt_sql_query (txn, error, "SELECT id, number, currency FROM accounts", "");
  g_autoptr (CptAccountDays) self = g_new (CptAccountDays, 1);

  *self = (CptAccountDays){ g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Total)), 1),
                            g_array_new (FALSE, FALSE, sizeof (Run)),
                            g_array_new (FALSE, FALSE, sizeof (CptStatementFault)) };
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (accounts); i++)
    {
      JsonNode *row = cpt_json_get_item (accounts, i);
      const char *number = cpt_json_get_string (row, "number"),
                 *currency = cpt_json_get_string (row, "currency");
      g_autofree char *its_key =
          number != NULL && currency != NULL ? cpt_account_key_make (number, currency) : NULL;
      gint64 id = cpt_json_get_int (row, "id", 0);

      if (g_strcmp0 (its_key, key) != 0)
        continue;
      g_array_index (self->totals, Total, 0).sum = cpt_money_make (0, currency);
      if (read_totals (self, txn, id, error) && read_runs (self, txn, id, currency, error))
        read_faults (self, txn, id, error);
    }
  return *error == NULL ? g_steal_pointer (&self) : NULL;
}

void
cpt_account_days_free (CptAccountDays *self)
{
  g_array_unref (self->totals);
  g_array_unref (self->runs);
  g_array_unref (self->faults);
  g_free (self);
}

CptDate
cpt_account_days_get_first (const CptAccountDays *self)
{
  return self->runs->len > 0 ? g_array_index (self->runs, Run, 0).first : 0;
}

CptDate
cpt_account_days_get_last (const CptAccountDays *self)
{
  return self->runs->len > 0 ? g_array_index (self->runs, Run, self->runs->len - 1).last : 0;
}

const GArray *
cpt_account_days_get_faults (const CptAccountDays *self)
{
  return self->faults;
}

/* @array: of structures that start with a day, in order. Returns: how many are up to @day. */
static guint
count_up_to (GArray *array, CptDate day)
{
  guint low = 0, high = array->len, size = g_array_get_element_size (array);

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (*(const CptDate *) (gpointer) (array->data + (gsize) middle * size) <= day)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static const Total *
find_total (const CptAccountDays *self, CptDate day)
{
  return &g_array_index (self->totals, Total, count_up_to (self->totals, day) - 1);
}

/* Takes @balance from the end of @from to the end of @to. */
static gboolean
carry (const CptAccountDays *self, CptMoney *balance, CptDate from, CptDate to)
{
  CptMoney before = find_total (self, from)->sum;

  return !__builtin_sub_overflow (0, before.minor, &before.minor) && cpt_money_add (balance, &before, NULL) &&
         cpt_money_add (balance, &find_total (self, to)->sum, NULL);
}

static gboolean
leads (const CptAccountDays *self, CptMoney balance, CptDate from, CptDate to, const CptMoney *stated)
{
  return carry (self, &balance, from, to) && cpt_money_equal (&balance, stated);
}

static gboolean
is_in_gap (const CptAccountDays *self, CptDate day)
{
  for (guint i = 0; i < self->faults->len; i++)
    {
      const CptStatementFault *fault = &g_array_index (self->faults, CptStatementFault, i);

      if (fault->kind == CPT_FAULT_GAP && fault->from <= day && day <= fault->to)
        return TRUE;
    }
  return FALSE;
}

/* Between two balances that the bank states, the movements give the others only if they lead from one to the
 * next. */
gboolean
cpt_account_days_find_balance (const CptAccountDays *self, CptDate day, CptMoney *balance)
{
  guint n_begun = count_up_to (self->runs, day);
  const Run *run = n_begun > 0 ? &g_array_index (self->runs, Run, n_begun - 1) : NULL;
  const Run *next = n_begun < self->runs->len ? &g_array_index (self->runs, Run, n_begun) : NULL;
  CptDate next_eve = next != NULL ? cpt_date_add_days (next->first, -1) : 0;

  if (run != NULL && day < run->last)
    {
      CptDate eve = cpt_date_add_days (run->first, -1);

      *balance = run->opening;
      return leads (self, run->opening, eve, run->last, &run->closing) && carry (self, balance, eve, day);
    }
  if (run != NULL && day == run->last && !run->is_cut)
    {
      *balance = run->closing;
      return g_str_equal (run->closing.currency, run->opening.currency);
    }
  if (next == NULL || (run == NULL && day != next_eve))
    return FALSE;
  *balance = next->opening;
  return day == next_eve ||
         (!is_in_gap (self, day) && leads (self, run->closing, run->last, next_eve, &next->opening) &&
          carry (self, balance, next_eve, day));
}

char *
cpt_account_days_make_seal (const CptAccountDays *self, CptDate first, CptDate last)
{
  guint64 hash = find_total (self, last)->hash - find_total (self, cpt_date_add_days (first, -1))->hash;
  CptMoney balance;

  if (cpt_account_days_find_balance (self, last, &balance))
    hash = cpt_hash_mix (hash, cpt_units_make (balance.minor, balance.decimals));
  return g_strdup_printf ("%016" G_GINT64_MODIFIER "x", hash);
}

gboolean
cpt_account_days_keep_seal (const CptAccountDays *self, CptAccountPeriod *period)
{
  g_autofree char *seal = cpt_account_days_make_seal (
      self, cpt_date_from_iso (cpt_account_period_get_column (period, "first_day")),
      cpt_record_get_date (period, "to"));

  return g_strcmp0 (seal, cpt_account_period_get_column (period, "seal")) == 0;
}
