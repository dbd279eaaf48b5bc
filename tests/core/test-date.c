#include "core/cpt-date.h"
#include "support/cpt-test.h"

static void
test_typed (void)
{
  static const char *const good[] = { "29/09/1985",        "29-9-1985", "1985-09-29",
                                      " 29.09.1985\u00A0", "29091985",  "1985-09-29T00:00:00" };
  static const char *const bad[][2] = { { "09/29/1985", "day comes before" },
                                        { "29/09/85", "four digits" },
                                        { "31/02/2025", "no such day" },
                                        { "demain", "not a date" } };

  for (guint i = 0; i < G_N_ELEMENTS (good); i++)
    g_assert_cmpuint (cpt_date_parse (good[i], NULL), ==, 19850929);
  for (guint i = 0; i < G_N_ELEMENTS (bad); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_cmpuint (cpt_date_parse (bad[i][0], &error), ==, 0);
      g_assert_nonnull (strstr (error->message, bad[i][1]));
    }
}

static void
test_round_trip (void)
{
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint i = 0; i < 2000; i++)
    {
      int days = g_rand_int_range (rand, -60000, 60000);
      CptDate date = cpt_date_add_days (20000101, days);
      g_autofree char *iso = cpt_date_to_iso (date);
      g_autofree char *typed = cpt_date_to_typed (date);

      g_assert_cmpuint (cpt_date_from_iso (iso), ==, date);
      g_assert_cmpuint (cpt_date_parse (typed, NULL), ==, date);
      g_assert_cmpint (cpt_date_days_between (20000101, date), ==, days);
    }
}

static void
test_arithmetic (void)
{
  g_assert_cmpuint (cpt_date_add_months (20240131, 1), ==, 20240229);
  g_assert_cmpuint (cpt_date_add_months (20240131, -2), ==, 20231130);
  g_assert_cmpuint (cpt_date_add_days (99991231, 1), ==, 0);
  g_assert_cmpint (cpt_date_age (20080229, 20260228), ==, 17);
  g_assert_cmpint (cpt_date_age (20080229, 20260301), ==, 18);
  g_assert_cmpuint (cpt_date_from_iso ("1985-09-29T23:30:00-08:00"), ==, 19850929);
}

static void
test_instants (void)
{
  static const char *const cases[][2] = {
    { "2017-05-03T00:00", "2017-05-03T00:00:00+02:00" },
    { "2017-01-03", "2017-01-03T00:00:00+01:00" },
    { "2024-12-31T10:10:39.475Z", "2024-12-31T10:10:39.475000Z" },
    { "2015-11-16T16:42-04:00", "2015-11-16T16:42:00-04:00" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GDateTime) instant = cpt_instant_from_iso (cases[i][0]);

      cpt_assert_text (cpt_instant_to_iso (instant), cases[i][1]);
    }
  g_assert_null (cpt_instant_from_iso ("2017-05-03T25:00"));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/date/typed", test_typed);
  g_test_add_func ("/date/round-trip", test_round_trip);
  g_test_add_func ("/date/arithmetic", test_arithmetic);
  g_test_add_func ("/date/instants", test_instants);
  return g_test_run ();
}
