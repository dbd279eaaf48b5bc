#include "cli/cpt-cli-samples.h"

#include "desk/cpt-samples.h"

void
cpt_cli_load_samples (CptCli *cli, CptServiceId service)
{
  g_autoptr (GError) error = NULL;

  cpt_samples_load_async (cli->desk, service, cpt_wait_cb, &cli->wait);
  if (!cpt_samples_load_finish (cpt_wait (&cli->wait), &error))
    cpt_cli_say ("%s", error->message);
}
