#include "net/cpt-soap.h"
#include "services/statements/cpt-statements-service.h"
#include "support/cpt-test.h"

static void
test_signatures (void)
{
  static const guchar nonce[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };
  g_autoptr (GDateTime) when = g_date_time_new_utc (2024, 1, 2, 3, 4, 5);

  cpt_assert_text (cpt_soap_make_digest (nonce, sizeof nonce, "2024-01-02T03:04:05Z", "example-password"),
                   "A8NQw1wehO9wK5ztCQc1AQAbMGQ=");
  cpt_assert_text (cpt_statements_make_sso_token ("example-key", "usrdemo", when),
                   "sso:240102:0304:e0060a5f230211fd6f62dff0bc0440d4c550e873e6d839539718c872331b6982");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/statements/signatures", test_signatures);
  return g_test_run ();
}
