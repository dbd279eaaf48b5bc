/* Which addresses of a team's server need TLS. None of them is called. */

#include "db/cpt-server-address.h"
#include "support/cpt-test.h"

static void
test_only_this_computer_goes_without_tls (void)
{
  static const struct
  {
    const char *url;
    gboolean needs_tls;
  } cases[] = {
    { "postgresql://localhost/a", FALSE },
    { "postgres://127.0.0.9:6432/a?sslmode=disable", FALSE },
    { "postgresql://[::1]/a", FALSE },
    { "postgresql:///a", FALSE },
    { "postgresql://%2Frun%2Fpostgresql/a", FALSE },
    { "postgresql://localhost/a?sslmode=require", TRUE },
    { "postgresql://db.example/a", TRUE },
    { "postgresql://localhost.example/a", TRUE },
    { "postgresql://127.0.0.1.example/a", TRUE },
    { "postgresql://localhost,db.example/a", TRUE },
    { "postgresql://localhost/a?host=db.example", TRUE },
    { "postgresql://localhost/a?hostaddr=192.0.2.1", TRUE },
    { "postgresql:///a?hostaddr=192.0.2.1", TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptServerAddress) address = cpt_test_finish (cpt_server_address_parse, cases[i].url);

      g_test_message ("%s", cases[i].url);
      g_assert_cmpint (address->needs_tls, ==, cases[i].needs_tls);
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/server-address/only-this-computer-goes-without-tls",
                   test_only_this_computer_goes_without_tls);
  return g_test_run ();
}
