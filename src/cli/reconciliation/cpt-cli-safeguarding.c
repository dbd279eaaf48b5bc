#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "features/reconciliation/safeguarding/cpt-safeguarding.h"

static gboolean
tell (CptCli *cli, CptSafeguardingCheck *check, GError **error)
{
  g_autofree char *delays = cpt_safeguarding_check_explain_delays (check);
  g_autofree char *shortfall = cpt_record_format (check, "shortfall");

  cpt_cli_print_record (cli, check);
  if (delays != NULL)
    cpt_cli_say (_ ("Warning: %s"), delays);
  if (!cpt_record_has (check, "id"))
    cpt_cli_say ("%s", _ ("Your role changes nothing, so this check is not kept."));
  return !cpt_safeguarding_check_is_short (check) ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("The accounts hold %s less than is owed to customers."),
                   shortfall);
}

static gboolean
run_check (CptCli *cli, GError **error)
{
  const GPtrArray *given = g_hash_table_lookup (cli->options, "account");
  g_autofree const char **numbers = given != NULL ? g_new0 (const char *, given->len + 1) : NULL;
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  for (guint i = 0; given != NULL && i < given->len; i++)
    numbers[i] = given->pdata[i];
  cpt_cli_catch_up_to_read (cli);
  cpt_safeguarding_check_async (cli->desk, numbers, NULL, cancellable, cpt_wait_cb, &cli->wait);

  g_autoptr (CptSafeguardingCheck) check =
      cpt_safeguarding_check_finish (cpt_cli_wait_cancellable (cli, cancellable), error);
  if (check != NULL)
    return tell (cli, check, error);
  cpt_cli_say ("%s", _ ("The check did not finish, so it gives no figure."));
  return FALSE;
}

static gboolean
list_checks (CptCli *cli, GError **error)
{
  static const char *const columns[] = {
    "checked-at", "outcome", "owed", "held", "difference", "agent", NULL
  };

  cpt_safeguarding_list_async (cli->desk, G_MAXUINT, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) checks = cpt_safeguarding_list_finish (cpt_wait (&cli->wait), error);
  if (checks != NULL && cpt_cli_get_option (cli, "output") != NULL)
    return cpt_cli_export (cli, checks, CPT_TYPE_SAFEGUARDING_CHECK, error);
  return cpt_cli_deliver_list (cli, g_steal_pointer (&checks), columns);
}

const CptVerb cpt_safeguarding_verbs[] = {
  { "reconciliation", "safeguarding", "", "[--account=IBAN]",
    N_ ("Check that the bank holds what is owed to customers"), run_check },
  { "reconciliation", "safeguarding-history", "", "[--output=FILE] [--spreadsheet]",
    N_ ("List the safeguarding checks, or save them as CSV or XLSX"), list_checks },
  { NULL },
};
