#include "core/cpt-money.h"
#include "support/cpt-test.h"

static void
test_typed (void)
{
  static const struct
  {
    const char *text;
    gint64 minor;
    const char *currency;
  } cases[] = {
    { "12,5", 1250, "EUR" },
    { "12.50", 1250, "EUR" },
    { "1 234,56 €", 123456, "EUR" },
    { "1.234,56", 123456, "EUR" },
    { "1,234.56", 123456, "EUR" },
    { "1\u202F234,56\u00A0€", 123456, "EUR" },
    { "1.234.567", 123456700, "EUR" },
    { "1 234", 123400, "EUR" },
    { "-€5", -500, "EUR" },
    { "−0,01", -1, "EUR" },
    { "usd 19.99", 1999, "USD" },
    { ",5", 50, "EUR" },
    { "1.234 JPY", 1234, "JPY" },
    { "1,234 TND", 1234, "TND" },
    { "1'000.00 CHF", 100000, "CHF" },
    { "12 euros", 1200, "EUR" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      CptMoney money = { 0 };

      cpt_money_parse (cases[i].text, "EUR", &money, &error);
      g_assert_no_error (error);
      g_assert_cmpint (money.minor, ==, cases[i].minor);
      g_assert_cmpstr (money.currency, ==, cases[i].currency);
    }
}

static void
test_refused (void)
{
  static const char *const cases[][2] = {
    { "1.234", "ambiguous" },     { "1,234", "ambiguous" },      { "12.500 €", "ambiguous" },
    { "0,125", "decimals" },      { "1234.567", "decimals" },    { "", "not an amount" },
    { "12 50", "not an amount" }, { "1,23,4", "not an amount" }, { "1e3", "not an amount" },
    { "--5", "not an amount" },   { "5 abc", "not an amount" },  { "99999999999999999999", "too large" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      CptMoney money;

      g_assert_false (cpt_money_parse (cases[i][0], "EUR", &money, &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static void
test_decimal (void)
{
  CptMoney money;

  g_assert_true (cpt_money_from_decimal ("1.999e1", "EUR", &money, NULL));
  g_assert_cmpint (money.minor, ==, 1999);
  g_assert_true (cpt_money_from_decimal ("-42.0000", "EUR", &money, NULL));
  cpt_assert_text (cpt_money_to_decimal (&money), "-42.00");
  g_assert_true (cpt_money_from_decimal ("-0", "EUR", &money, NULL));
  cpt_assert_text (cpt_money_to_decimal (&money), "0.00");
  g_assert_false (cpt_money_from_decimal ("19.989999999999998", "EUR", &money, NULL));
  g_assert_false (cpt_money_from_decimal ("1e-9", "EUR", &money, NULL));
  g_assert_false (cpt_money_from_decimal ("1E400", "EUR", &money, NULL));
}

static void
test_round_trip (void)
{
  static const char *const currencies[] = { "EUR", "XPF", "TND" };
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint i = 0; i < 20000; i++)
    {
      gint64 minor =
          (gint64) ((guint64) g_rand_int (rand) << 32 | g_rand_int (rand)) >> g_rand_int_range (rand, 1, 63);
      CptMoney money = cpt_money_make (minor, currencies[i % 3]), read;
      g_autofree char *text = cpt_money_to_decimal (&money);

      g_assert_true (cpt_money_from_decimal (text, money.currency, &read, NULL));
      g_assert_cmpint (read.minor, ==, minor);
    }
}

static void
test_sums (void)
{
  CptMoney total = cpt_money_make (G_MAXINT64 - 1, "EUR"), cent = cpt_money_make (1, "EUR"),
           dollar = cpt_money_make (-100, "USD");

  g_assert_true (cpt_money_add (&total, &cent, NULL));
  g_assert_false (cpt_money_add (&total, &cent, NULL));
  g_assert_false (cpt_money_add (&total, &dollar, NULL));
  g_assert_cmpint (total.minor, ==, G_MAXINT64);
  g_assert_true (cpt_money_equal (&cent, &(CptMoney){ 10, "EUR", 3 }));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/money/typed", test_typed);
  g_test_add_func ("/money/refused", test_refused);
  g_test_add_func ("/money/decimal", test_decimal);
  g_test_add_func ("/money/round-trip", test_round_trip);
  g_test_add_func ("/money/sums", test_sums);
  return g_test_run ();
}
