#include "core/cpt-bank-days.h"
#include "services/statements/cpt-cash-position.h"
#include "support/cpt-test.h"

static void
add_statement (CptLibraryAccount *account, CptDate eve, CptDate closing_date, gboolean has_balance)
{
  g_autoptr (CptLibraryStatement) statement = g_object_new (CPT_TYPE_LIBRARY_STATEMENT, NULL);
  const CptMoney balance = cpt_money_make (100, "EUR");

  cpt_record_set_date (statement, "eve", eve);
  cpt_record_set_date (statement, "closing-date", closing_date);
  cpt_record_set_money (statement, "closing", has_balance ? &balance : NULL);
  cpt_record_append (account, "statements", statement);
}

static gboolean
is_overdue (CptLibraryAccount *account, CptDate today)
{
  g_autoptr (GListStore) accounts = g_list_store_new (CPT_TYPE_LIBRARY_ACCOUNT);

  g_list_store_append (accounts, account);
  cpt_cash_position_assess (G_LIST_MODEL (accounts), today);
  return cpt_record_is (account, "delay", "overdue");
}

/* Easter Sunday fell on 23 March 2008 and 21 April 2019, and falls on 5 April 2026 and 25 April 2038. */
static void
test_bank_days (void)
{
  g_assert_cmpuint (cpt_bank_days_add (20080320, 1), ==, 20080325);
  g_assert_cmpuint (cpt_bank_days_add (20190418, 1), ==, 20190423);
  g_assert_cmpuint (cpt_bank_days_add (20260402, 1), ==, 20260407);
  g_assert_cmpuint (cpt_bank_days_add (20380422, 1), ==, 20380427);
  g_assert_cmpuint (cpt_bank_days_add (20251224, 1), ==, 20251229);
  g_assert_cmpuint (cpt_bank_days_add (99991230, 5), ==, 0);
  /* 261 weekdays, less 1 January, Good Friday, Easter Monday, 1 May and 25 December. */
  g_assert_cmpint (cpt_bank_days_between (20251231, 20261231), ==, 256);
}

static void
test_overdue (void)
{
  static const struct
  {
    CptDate closings[8]; /* newest first; the last is only the eve of the one before it */
    const char *rhythm;
    CptDate first_overdue;
  } cases[] = {
    /* Tuesday's comes on Wednesday, or on Thursday after a holiday. */
    { { 20260309, 20260306, 20260305, 20260304 }, "daily", 20260313 },
    /* Thursday's comes on Friday or Monday. Nothing turns overdue on a weekend. */
    { { 20260311, 20260310, 20260309 }, "daily", 20260317 },
    { { 20260310, 20260309, 20260306 }, "daily", 20260316 },
    { { 20260402, 20260401, 20260331 }, "daily", 20260410 }, /* over Easter */
    /* A missing week, and two statements of one day, change no rhythm. */
    { { 20260309, 20260309, 20260302, 20260227, 20260226, 20260225 }, "daily", 20260313 },
    { { 20260306, 20260227, 20260220, 20260213 }, "weekly", 20260319 },
    { { 20260227, 20260130, 20251231 }, "monthly", 20260410 }, /* to 31 March, then over Easter */
    { { 20260515, 20260415, 20260315 }, "monthly", 20260623 },
    { { 20260531, 20260430 }, "monthly", 20260708 },
    { { 20260331, 20251231, 20250930 }, NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_object_new (CPT_TYPE_LIBRARY_ACCOUNT, NULL);
      CptDate day = cases[i].closings[0];

      /* An advice is no statement, however late it comes. */
      add_statement (account, day, cpt_date_add_days (day, 2), FALSE);
      for (const CptDate *closing = cases[i].closings; closing[1] != 0; closing++)
        add_statement (account, closing[1], closing[0], TRUE);
      while (day < 20270101 && !is_overdue (account, day))
        day = cpt_date_add_days (day, 1);
      g_assert_cmpstr (cpt_record_get_text (account, "rhythm"), ==, cases[i].rhythm);
      g_assert_cmpuint (day, ==, cases[i].rhythm != NULL ? cases[i].first_overdue : 20270101);
    }
}

static void
add_account (GListStore *accounts, const char *currency, gint64 minor, CptDate day)
{
  g_autoptr (CptLibraryAccount) account = g_object_new (CPT_TYPE_LIBRARY_ACCOUNT, "currency", currency, NULL);
  const CptMoney balance = cpt_money_make (minor, currency);

  cpt_record_set_money (account, "balance", day != 0 ? &balance : NULL);
  cpt_record_set_date (account, "balance-date", day);
  g_list_store_append (accounts, account);
}

static void
test_totals (void)
{
  g_autoptr (GListStore) accounts = g_list_store_new (CPT_TYPE_LIBRARY_ACCOUNT);

  add_account (accounts, "USD", 0, 0);
  add_account (accounts, "EUR", 125000, 20260331);
  add_account (accounts, "EUR", 0, 0);
  add_account (accounts, "EUR", -4137, 20260227);
  add_account (accounts, "EUR", G_MAXINT64, 20260401);

  g_autoptr (GListModel) totals = cpt_cash_position_add_up (G_LIST_MODEL (accounts));
  g_autoptr (CptCashTotal) euros = g_list_model_get_item (totals, 0),
                           dollars = g_list_model_get_item (totals, 1);
  g_assert_cmpuint (g_list_model_get_n_items (totals), ==, 2);
  g_assert_cmpint (cpt_record_get_money (euros, "balance")->minor, ==, 120863);
  g_assert_cmpuint (cpt_record_get_date (euros, "from"), ==, 20260227);
  g_assert_cmpuint (cpt_record_get_date (euros, "to"), ==, 20260331);
  g_assert_false (cpt_record_has (dollars, "balance"));
  cpt_assert_text (cpt_cash_position_explain_totals (totals),
                   "2 accounts in EUR have no balance to add, and are not in the total.\n"
                   "1 account in USD has no balance to add, and is not in the total.");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/cash-position/bank-days", test_bank_days);
  g_test_add_func ("/cash-position/overdue", test_overdue);
  g_test_add_func ("/cash-position/totals", test_totals);
  return g_test_run ();
}
