#include "services/statements/cpt-cash-position.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "core/cpt-bank-days.h"

/* Few enough to follow a bank that changes its rhythm. */
#define MOST_STEPS 5

/* In bank days: the longest usual step between two statements, and how long after its last day one may come.
 * That allows for a day on the way, and for a holiday of the bank's own country. */
static const struct
{
  int longest_step, grace;
} rhythms[] = {
  [CPT_RHYTHM_DAILY] = { 1, 2 },
  [CPT_RHYTHM_WEEKLY] = { 6, 3 },
  [CPT_RHYTHM_MONTHLY] = { 25, 5 },
};

static int
compare_steps (const void *a, const void *b)
{
  return *(const int *) a - *(const int *) b;
}

/* The median is not swayed by a missing statement. A lone statement has only its own length to go by. Advices
 * and tables without balances come when they please, and do not count.
 * @latest: (out): 0 when no statement has a balance. */
static int
find_usual_step (GListModel *statements, CptDate *latest)
{
  int steps[MOST_STEPS], length = 0;
  guint n_steps = 0;
  CptDate later = 0;

  *latest = 0;
  for (guint i = 0; i < g_list_model_get_n_items (statements) && n_steps < MOST_STEPS; i++)
    {
      g_autoptr (CptLibraryStatement) statement = g_list_model_get_item (statements, i);
      CptDate day = cpt_record_get_date (statement, "closing-date");

      if (!cpt_record_has (statement, "closing") || (later != 0 && day >= later))
        continue;
      if (later != 0)
        steps[n_steps++] = cpt_bank_days_between (day, later);
      else
        {
          *latest = day;
          length = cpt_bank_days_between (cpt_record_get_date (statement, "eve"), day);
        }
      later = day;
    }
  qsort (steps, n_steps, sizeof *steps, compare_steps);
  return n_steps > 0 ? steps[(n_steps - 1) / 2] : length;
}

static CptDate
find_month_end (CptDate day)
{
  return cpt_date_add_days (cpt_date_add_months (day - cpt_date_day (day) + 1, 1), -1);
}

static CptDate
find_next_closing (CptRhythm rhythm, CptDate latest)
{
  if (rhythm == CPT_RHYTHM_DAILY)
    return cpt_bank_days_add (latest, 1);
  if (rhythm == CPT_RHYTHM_WEEKLY)
    return cpt_date_add_days (latest, 7);
  /* After Friday 27 February comes 31 March. */
  if (cpt_bank_days_between (latest, find_month_end (latest)) == 0)
    return find_month_end (cpt_date_add_months (latest, 1));
  return cpt_date_add_months (latest, 1);
}

static CptDate
find_due_day (CptRhythm rhythm, CptDate latest)
{
  return cpt_bank_days_add (find_next_closing (rhythm, latest), rhythms[rhythm].grace);
}

static gboolean
is_past (CptDate due, CptDate today)
{
  return due != 0 && today >= cpt_bank_days_add (due, 1);
}

gboolean
cpt_rhythm_is_overdue (CptRhythm rhythm, CptDate latest, CptDate today)
{
  return is_past (find_due_day (rhythm, latest), today);
}

static void
assess (CptLibraryAccount *account, CptDate today)
{
  CptDate latest, due = 0;
  int step = find_usual_step (cpt_record_get_list (account, "statements"), &latest);
  const char *word = NULL;

  for (CptRhythm rhythm = 0; latest != 0 && word == NULL && rhythm < G_N_ELEMENTS (rhythms); rhythm++)
    if (step <= rhythms[rhythm].longest_step)
      {
        word = cpt_record_get_field (account, "rhythm")->choices[rhythm].word;
        due = find_due_day (rhythm, latest);
      }
  cpt_record_set_text (account, "rhythm", word);
  cpt_record_set_date (account, "due-date", due);
  cpt_record_set_text (account, "delay", is_past (due, today) ? "overdue" : NULL);
}

void
cpt_cash_position_assess (GListModel *accounts, CptDate today)
{
  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);

      assess (account, today);
    }
}

char *
cpt_cash_position_explain_delay (CptLibraryAccount *account)
{
  g_autofree char *due = cpt_record_format (account, "due-date");
  CptRhythm rhythm = cpt_record_get_choice (account, "rhythm");

  if (!cpt_record_has (account, "delay"))
    return NULL;
  return g_strdup_printf (rhythm == CPT_RHYTHM_DAILY
                              ? _ ("This account has a statement every working day. The next was due by %s.")
                          : rhythm == CPT_RHYTHM_WEEKLY
                              ? _ ("This account has a statement every week. The next was due by %s.")
                              : _ ("This account has a statement every month. The next was due by %s."),
                          due);
}

char *
cpt_cash_position_explain_balance (CptLibraryAccount *account)
{
  g_autoptr (CptLibraryStatement) newest =
      g_list_model_get_item (cpt_record_get_list (account, "statements"), 0);
  g_autofree char *day = cpt_record_format (account, "balance-date");

  if (!cpt_record_has (account, "balance"))
    return g_strdup (_ ("No file of this account states a balance, so the account is not in the total."));
  if (newest == NULL ||
      cpt_record_get_date (newest, "closing-date") <= cpt_record_get_date (account, "balance-date"))
    return NULL;
  return g_strdup_printf (
      _ ("The movements after %s are not in this balance: they come from files that state none."), day);
}

static char *
compute_total_title (CptRecord *total)
{
  /* Translators: %s is a currency, such as EUR */
  return g_strdup_printf (_ ("Total in %s"), cpt_record_get_text (total, "currency"));
}

static const CptField total_fields[] = {
  { .name = "title", .compute = compute_total_title },
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "balance", .kind = CPT_FIELD_MONEY, .label = N_ ("Balance"), .currency_field = "currency" },
  { .name = "from", .kind = CPT_FIELD_DATE },
  { .name = "to", .kind = CPT_FIELD_DATE },
  { .name = "period", .compute = cpt_compute_period },
  { .name = "account-count", .kind = CPT_FIELD_INTEGER },
  { .name = "left-out-count", .kind = CPT_FIELD_INTEGER },
};

CPT_DEFINE_RECORD (CptCashTotal, cpt_cash_total, total_fields)

static void
add_account (CptCashTotal *total, CptLibraryAccount *account)
{
  const CptMoney *balance = cpt_record_get_money (account, "balance");
  CptDate day = cpt_record_get_date (account, "balance-date");
  gboolean is_first = !cpt_record_has (total, "balance");
  CptMoney sum = is_first ? cpt_money_make (0, cpt_record_get_text (total, "currency"))
                          : *cpt_record_get_money (total, "balance");
  gboolean is_added = balance != NULL && cpt_money_add (&sum, balance, NULL);
  const char *count = is_added ? "account-count" : "left-out-count";

  cpt_record_set_int (total, count, cpt_record_get_int (total, count) + 1);
  if (!is_added)
    return;
  cpt_record_set_money (total, "balance", &sum);
  cpt_record_set_date (total, "from", is_first ? day : MIN (day, cpt_record_get_date (total, "from")));
  cpt_record_set_date (total, "to", MAX (day, cpt_record_get_date (total, "to")));
}

static int
compare_currencies (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return cpt_record_compare ((gpointer) a, (gpointer) b, "currency");
}

GListModel *
cpt_cash_position_add_up (GListModel *accounts)
{
  GListStore *totals = g_list_store_new (CPT_TYPE_CASH_TOTAL);
  g_autoptr (GHashTable) by_currency = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_object_unref);

  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);
      const char *currency = cpt_record_get_text (account, "currency");
      CptCashTotal *total = g_hash_table_lookup (by_currency, currency);

      if (total == NULL)
        {
          total = g_object_new (CPT_TYPE_CASH_TOTAL, "currency", currency, NULL);
          g_hash_table_insert (by_currency, (gpointer) currency, total);
          g_list_store_insert_sorted (totals, total, compare_currencies, NULL);
        }
      add_account (total, account);
    }
  return G_LIST_MODEL (totals);
}

char *
cpt_cash_position_explain_totals (GListModel *totals)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (totals); i++)
    {
      g_autoptr (CptCashTotal) total = g_list_model_get_item (totals, i);
      guint n_left_out = cpt_record_get_int (total, "left-out-count");

      if (n_left_out > 0)
        g_string_append_printf (
            g_string_append (text, text->len > 0 ? "\n" : ""),
            ngettext ("%u account in %s has no balance to add, and is not in the total.",
                      "%u accounts in %s have no balance to add, and are not in the total.", n_left_out),
            n_left_out, cpt_record_get_text (total, "currency"));
    }
  return text->len > 0 ? g_strdup (text->str) : NULL;
}
