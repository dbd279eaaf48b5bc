/* The card numbers are the schemes' published test numbers. */

#include "core/cpt-card-mask.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "support/cpt-test.h"

#define ROUNDS 2000

static void
test_cards_are_masked_however_they_are_typed (void)
{
  static const char *const cases[][2] = {
    { "4111111111111111", "••••1111" },
    { "CB4111111111111111.", "CB••••1111." },
    { "n° 5555 5555 5555 4444 12/28 123", "n° ••••4444 12/28 123" },
    { "le 12 5555-5555-5555-4444", "le 12 ••••4444" },
    { "2223.0031.2200.3222", "••••3222" },
    { "4012\u00a08888\u202f8888  1881", "••••1881" },
    { "4012 - 8888 - 8888\n1881", "••••1881" },
    { "40 12 88 88 88 88 18 81", "••••1881" },
    { "Amex 3782 822463 10005, 378282246310005", "Amex ••••0005, ••••0005" },
    { "3056 930902 5904", "••••5904" },
    { "4222222222222", "••••2222" },
    { "6205 5000 0000 0000 004", "••••0004" },
    { "4111 1111 1111 1111 5555 5555 5555 4444", "••••1111 ••••4444" },
    { "FR14 2004 1010 0505 0001 3M02 606 4111 1111 1111 1111", "FR14 2004 1010 0505 0001 3M02 606 ••••1111" },
    { "732 829 320 00074 4111111111111111", "732 829 320 00074 ••••1111" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    cpt_assert_text (cpt_card_mask_text (cases[i][0]), cases[i][1]);
}

static void
test_other_figures_stay_whole (void)
{
  static const char *const cases[] = {
    "4111 1111 1111 1112",
    "TN59 1000 6035 1835 9847 8831",
    "FR76 4111 1111 1111 1111",
    "aaaaaaaa-4111-1111-1111-1111aaaaaaaa",
    "aaaaaaaa4111111111111111aaaaaaaa",
    "06 12 34 56 78 ou +33 6 98 76 54 32",
    "du 25.12.2026 31.12.2020",
    "",
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    cpt_assert_text (cpt_card_mask_text (cases[i]), cases[i]);
}

/* Adds random digits to @number up to @length, the last of which makes it pass the Luhn check. */
static void
complete (GString *number, gsize length, GRand *rand)
{
  while (number->len < length - 1)
    g_string_append_c (number, (char) g_rand_int_range (rand, '0', '9' + 1));
  g_string_append_c (number, '0');
  while (!cpt_text_passes_luhn (number->str))
    number->str[length - 1]++;
}

static void
test_no_iban_or_siret_is_touched (void)
{
  g_autoptr (GRand) rand = cpt_test_rand ();

  for (guint i = 0; i < ROUNDS; i++)
    {
      g_autoptr (GString) siret = g_string_new (NULL);
      g_autoptr (GString) bban = g_string_new (NULL);

      complete (siret, 9, rand);
      complete (siret, 14, rand);
      complete (bban, i % 2 == 0 ? 23 : 20, rand);

      g_autofree char *iban = cpt_iban_from_bban (i % 2 == 0 ? "FR" : "es", bban->str);
      g_autofree char *spaced = cpt_iban_format (iban);
      g_autofree char *text =
          g_strdup_printf ("%s, %s 12, %s, %.3s %.3s %.3s %s 12", iban, spaced, siret->str, siret->str,
                           siret->str + 3, siret->str + 6, siret->str + 9);

      cpt_assert_text (cpt_card_mask_text (text), text);
    }
}

static void
test_json_keeps_its_numbers_and_its_original (void)
{
  g_autoptr (JsonNode) original = cpt_test_json ("{'a':['4111111111111111',null,12.50]}");
  g_autoptr (JsonNode) copy = cpt_card_mask_json (original);

  cpt_assert_json (copy, "{'a':['••••1111',null,12.50]}");
  cpt_assert_json (original, "{'a':['4111111111111111',null,12.50]}");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/card-mask/cards-are-masked-however-they-are-typed",
                   test_cards_are_masked_however_they_are_typed);
  g_test_add_func ("/card-mask/other-figures-stay-whole", test_other_figures_stay_whole);
  g_test_add_func ("/card-mask/no-iban-or-siret-is-touched", test_no_iban_or_siret_is_touched);
  g_test_add_func ("/card-mask/json-keeps-its-numbers-and-its-original",
                   test_json_keeps_its_numbers_and_its_original);
  return g_test_run ();
}
