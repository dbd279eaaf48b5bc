#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-samples.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "features/reconciliation/cpt-reconciliation.h"

static gboolean
run (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "payment", "date",     "customer", "counterparty",
                                         "amount",  "standing", "reason",   NULL };

  cpt_cli_load_samples (cli, CPT_SERVICE_PAYMENTS);
  cpt_cli_catch_up_to_read (cli);
  cpt_reconciliation_run_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) matches = cpt_reconciliation_run_finish (cpt_wait (&cli->wait), error);
  if (matches == NULL)
    return FALSE;

  g_autofree char *remainder = cpt_matches_describe_remainder (matches);
  cpt_cli_print_list (cli, matches, columns);
  if (!cli->json)
    cpt_cli_say ("%s", remainder);
  return TRUE;
}

const CptVerb cpt_reconciliation_verbs[] = {
  { "reconciliation", "run", "", "", N_ ("Match the settled payments with the library’s movements"), run },
  { NULL },
};
