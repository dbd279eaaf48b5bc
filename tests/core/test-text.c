#include "core/cpt-text.h"
#include "support/cpt-test.h"

static void
test_fold (void)
{
  cpt_assert_text (cpt_text_fold ("  ŒUVRE  d’Hélène\u00A0MUÑOZ ß Иван"), "oeuvre d'helene munoz ss иван");
  cpt_assert_text (cpt_text_clean ("\uFEFF He\u0301le\u0300ne\u00A0"), "Hélène");
  g_assert_true (cpt_text_matches ("Hélène Durand", "durand helene"));
  g_assert_true (cpt_text_matches ("Munoz", "MUÑOZ"));
  g_assert_true (cpt_text_matches ("Jean-Luc Le Goff", "jean luc legoff"));
  g_assert_false (cpt_text_matches ("Hélène Durand", "helene dupont"));
}

static void
test_contacts (void)
{
  cpt_assert_text (cpt_text_parse_phone ("06 12.34\u00A056-78"), "0612345678");
  cpt_assert_text (cpt_text_parse_phone ("+33 (0)6 12 34 56 78"), "+33612345678");
  cpt_assert_text (cpt_text_parse_phone ("0034 612 345 678"), "+34612345678");
  g_assert_null (cpt_text_parse_phone ("06 12"));
  cpt_assert_text (cpt_text_group_phone ("0612345678"), "06 12 34 56 78");
  cpt_assert_text (cpt_text_group_phone ("+33612345678"), "+33 6 12 34 56 78");
  cpt_assert_text (cpt_text_group_phone ("+34612345678"), "+34 612 345 678");
  cpt_assert_text (cpt_text_group_phone ("06123456789"), "06123456789");
  cpt_assert_text (cpt_text_group_phone ("+3461234567"), "+3461234567");
  cpt_assert_text (cpt_text_group_phone ("+1 555 0100"), "+1 555 0100");
  g_assert_true (cpt_text_is_email ("h.durand+pro@mail.example"));
  g_assert_false (cpt_text_is_email ("h..durand@mail.example"));
  g_assert_false (cpt_text_is_email ("durand@mail"));
  g_assert_true (cpt_text_passes_luhn ("79927398713"));
  g_assert_false (cpt_text_passes_luhn ("79927398710"));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/text/fold", test_fold);
  g_test_add_func ("/text/contacts", test_contacts);
  return g_test_run ();
}
