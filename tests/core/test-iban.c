#include "core/cpt-iban.h"
#include "support/cpt-test.h"

static void
test_rib (void)
{
  cpt_assert_text (cpt_iban_from_rib ("20041", "01005", "0500013M026"), "FR1420041010050500013M02606");
  cpt_assert_text (cpt_iban_from_rib ("30006", "00001", "12345678901"), "FR7630006000011234567890189");
  cpt_assert_text (cpt_iban_from_rib ("99901", "00011", "0000731205S"), "FR4099901000110000731205S60");
  g_assert_null (cpt_iban_from_rib ("99901", "00011", "7312 05"));
  cpt_assert_text (cpt_iban_from_ccc ("21000418", "0200051332"), "ES9121000418450200051332");
  cpt_assert_text (cpt_iban_from_domestic ("21000418450200051332", "", ""), "ES9121000418450200051332");
  cpt_assert_text (cpt_iban_from_domestic ("20041010050500013M02606", "", ""), "FR1420041010050500013M02606");
  cpt_assert_text (cpt_iban_from_domestic ("300060000112345678901", "30006 00001 12345678901", ""),
                   "FR7630006000011234567890189");
  g_assert_null (cpt_iban_from_domestic ("300060000112345678901", "300060000112345678901", ""));
  g_assert_null (cpt_iban_from_domestic ("21000418460200051332", "", "ES"));
}

static void
test_typed (void)
{
  g_autoptr (GError) error = NULL;

  cpt_assert_text (cpt_iban_parse ("iban: es91\u00A02100 0418 4502-0005 1332 ", NULL),
                   "ES9121000418450200051332");
  cpt_assert_text (cpt_iban_format ("ES9121000418450200051332"), "ES91 2100 0418 4502 0005 1332");
  g_assert_null (cpt_iban_parse ("ES912100041845020005133", &error));
  g_assert_nonnull (strstr (error->message, "has 24 characters"));
}

static void
test_one_wrong_digit (void)
{
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint i = 0; i < 2000; i++)
    {
      g_autofree char *account = g_strdup_printf ("%011u", g_rand_int (rand));
      g_autofree char *iban = cpt_iban_from_rib ("30006", "00001", account);
      g_autofree char *spaced = cpt_iban_format (iban);
      char *digit = iban + g_rand_int_range (rand, 2, 27);

      /* The RIB key makes every all-digit French IBAN start alike. */
      g_assert_true (g_str_has_prefix (iban, "FR76"));
      cpt_assert_text (cpt_iban_parse (spaced, NULL), iban);
      *digit = '0' + (*digit - '0' + g_rand_int_range (rand, 1, 10)) % 10;
      g_assert_null (cpt_iban_parse (iban, NULL));
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/iban/rib", test_rib);
  g_test_add_func ("/iban/typed", test_typed);
  g_test_add_func ("/iban/one-wrong-digit", test_one_wrong_digit);
  return g_test_run ();
}
