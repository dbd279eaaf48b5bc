#include <locale.h>

#include "core/cpt-language.h"
#include "support/cpt-test.h"

/* As CLDR has them. */
static const struct
{
  const char *locale, *money, *date;
} regions[] = {
  { "fr_FR.UTF-8", "-12\u202F345,60\u00A0€", "29 oct. 1985" },
  { "fr_BE.UTF-8", "-12\u202F345,60\u00A0€", "29 oct. 1985" },
  { "es_ES.UTF-8", "-12.345,60\u00A0€", "29 oct 1985" },
  { "es_MX.UTF-8", "-EUR\u00A012,345.60", "29 oct 1985" },
};

static void
test_figures (void)
{
  CptMoney money = cpt_money_make (-1234560, "EUR");

  for (guint i = 0; i < G_N_ELEMENTS (regions); i++)
    {
      g_assert_nonnull (setlocale (LC_ALL, regions[i].locale));
      cpt_assert_text (cpt_format_money (&money), regions[i].money);
      cpt_assert_text (cpt_format_date (19851029), regions[i].date);
      cpt_assert_text (cpt_money_to_decimal (&money), "-12345.60");
    }

  /* As a Spanish bank has it, where CLDR has 5274,39. */
  money = cpt_money_make (527439, "EUR");
  g_assert_nonnull (setlocale (LC_ALL, "es_ES.UTF-8"));
  cpt_assert_text (cpt_format_money (&money), "5.274,39\u00A0€");
  cpt_assert_text (cpt_format_signed_money (&money), "+5.274,39\u00A0€");
}

/* Ñ is a letter of its own in Spanish, and an accented N in French. */
static void
test_order (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (regions); i++)
    {
      g_assert_nonnull (setlocale (LC_ALL, regions[i].locale));
      g_assert_cmpint (cpt_collate ("Muñoz", "Munuera") > 0, ==, g_str_has_prefix (regions[i].locale, "es"));
      g_assert_cmpint (cpt_collate ("Émile", "Fabien"), <, 0);
      g_assert_cmpint (cpt_collate ("de la Torre", "Dupont"), <, 0);
    }
}

/* Europe's clocks went forward at 01:00 UTC that day. Mexico City has kept to UTC-6 since 2022. */
static void
test_zones (void)
{
  static const char *const cases[][3] = {
    { "Europe/Paris", "30 mars 2025, 01:59", "30 mars 2025, 03:00" },
    { "Atlantic/Canary", "30 mars 2025, 00:59", "30 mars 2025, 02:00" },
    { "America/Mexico_City", "29 mars 2025, 18:59", "29 mars 2025, 19:00" },
  };
  g_autoptr (GDateTime) before = g_date_time_new_utc (2025, 3, 30, 0, 59, 0);
  g_autoptr (GDateTime) after = g_date_time_add_minutes (before, 1);

  g_assert_nonnull (setlocale (LC_ALL, "fr_FR.UTF-8"));
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_setenv ("TZ", cases[i][0], TRUE);
      cpt_assert_text (cpt_format_instant (before), cases[i][1]);
      cpt_assert_text (cpt_format_instant (after), cases[i][2]);
      cpt_assert_text (cpt_format_date (20250330), "30 mars 2025");
      g_assert_cmpint (cpt_date_days_between (20250329, 20250331), ==, 2);
      g_assert_cmpuint (cpt_date_add_days (20251025, 2), ==, 20251027);
    }
}

static void
test_what_is_shown_reads_back (void)
{
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint i = 0; i < 2000; i++)
    {
      CptMoney money = cpt_money_make ((gint32) g_rand_int (rand) >> (i % 28), "EUR"), read;

      g_assert_nonnull (setlocale (LC_ALL, regions[i / 500].locale));

      g_autofree char *shown = i % 2 ? cpt_format_signed_money (&money) : cpt_format_typed_money (&money);
      g_assert_true (cpt_money_parse (shown, "EUR", &read, NULL));
      g_assert_true (cpt_money_equal (&read, &money));
    }
}

static void
test_countries (void)
{
  g_assert_nonnull (setlocale (LC_ALL, "es_ES.UTF-8"));
  cpt_assert_text (cpt_country_name ("FR"), "Francia");
  g_assert_cmpstr (cpt_country_parse ("etats unis"), ==, "US");
  g_assert_cmpstr (cpt_country_parse ("ESPAÑA"), ==, "ES");
  g_assert_cmpstr (cpt_country_parse ("nl"), ==, "NL");
  g_assert_null (cpt_country_parse ("Atlantide"));
}

static gpointer
name_spain (gpointer data)
{
  return cpt_country_name ("ES");
}

static void
test_language_of_a_thread (void)
{
  CptMoney money = cpt_money_make (1234560, "EUR");

  cpt_locale_init (NULL);
  g_assert_nonnull (setlocale (LC_ALL, "es_MX.UTF-8"));
  {
    g_auto (CptLanguageScope) french = cpt_language_enter (CPT_LANGUAGE_FRENCH);
    {
      g_auto (CptLanguageScope) spanish = cpt_language_enter (CPT_LANGUAGE_SPANISH);

      cpt_assert_text (cpt_format_money (&money), "12.345,60\u00A0€");
    }
    g_assert_cmpstr (C_ ("payment", "Settled"), ==, "Réglé");
    g_assert_cmpstr (ngettext ("%u business day", "%u business days", 0), ==, "%u jour ouvrable");
    g_assert_cmpstr (ngettext ("%u business day", "%u business days", 2), ==, "%u jours ouvrables");
    cpt_assert_text (cpt_format_date (19851029), "29 oct. 1985");
    cpt_assert_text (cpt_country_name ("ES"), "Espagne");
    cpt_assert_text (g_thread_join (g_thread_new (NULL, name_spain, NULL)), "España");
  }
  cpt_assert_text (cpt_format_money (&money), "EUR\u00A012,345.60");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/locale/figures", test_figures);
  g_test_add_func ("/locale/what-is-shown-reads-back", test_what_is_shown_reads_back);
  g_test_add_func ("/locale/order", test_order);
  g_test_add_func ("/locale/zones", test_zones);
  g_test_add_func ("/locale/countries", test_countries);
  g_test_add_func ("/locale/language-of-a-thread", test_language_of_a_thread);
  return g_test_run ();
}
