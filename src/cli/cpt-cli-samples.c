#include "cli/cpt-cli-samples.h"

#include "desk/cpt-samples.h"
#include "features/cases/cpt-case-samples.h"
#include "features/reconciliation/sample/cpt-month-samples.h"

static void
wait_for_samples (CptCli *cli)
{
  g_autoptr (GError) error = NULL;

  if (!cpt_samples_load_finish (cpt_wait (&cli->wait), &error))
    cpt_cli_say ("%s", error->message);
}

void
cpt_cli_load_samples (CptCli *cli, CptServiceId service)
{
  cpt_samples_load_async (cli->desk, service, cpt_wait_cb, &cli->wait);
  wait_for_samples (cli);
}

void
cpt_cli_load_sample_cases (CptCli *cli)
{
  cpt_samples_run_async (cli->desk, &cpt_case_samples, cpt_wait_cb, &cli->wait);
  wait_for_samples (cli);
}

void
cpt_cli_load_sample_month (CptCli *cli, const CptVerb *verb)
{
  static const char *const areas[] = { "reconciliation", "books", "rules", "categories", NULL };

  if (!g_strv_contains (areas, verb->area))
    return;
  cpt_samples_run_async (cli->desk, &cpt_month_samples, cpt_wait_cb, &cli->wait);
  wait_for_samples (cli);
}
