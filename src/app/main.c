#include "app/shell/cpt-application.h"

int
main (int argc, char **argv)
{
  g_autoptr (CptApplication) application = cpt_application_new ();

  return g_application_run (G_APPLICATION (application), argc, argv);
}
