/* Records in the journal's views whom a verb showed, and what it exported. */

#include <glib/gi18n.h>

#include "cli/cpt-cli.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"
#include "store/shared/cpt-journal-views.h"

static void
say_not_logged (CptViewAction action, const GError *error)
{
  if (action == CPT_VIEW_EXPORT)
    cpt_cli_say (_ ("Warning: the export was made, but is not in the journal. %s"), error->message);
  else
    /* Translators: %s is a whole sentence that gives the cause */
    cpt_cli_say (_ ("Warning: this access to customer data was not recorded in the journal. %s"),
                 error->message);
}

static void
log_view (CptCli *cli, CptViewAction action, const char *user_id, const char *subject)
{
  g_autoptr (GError) error = NULL;

  cpt_journal_add_view_async (cpt_desk_get_journal (cli->desk), action, user_id, subject, cpt_wait_cb,
                              &cli->wait);
  if (!cpt_journal_add_view_finish (cpt_wait (&cli->wait), &error))
    say_not_logged (action, error);
}

void
cpt_cli_log_export (CptCli *cli, CptExportSubject subject, const char *user_id)
{
  if (cli->desk != NULL)
    log_view (cli, CPT_VIEW_EXPORT, user_id, cpt_export_subjects[subject].word);
}

void
cpt_cli_log_customer_view (CptCli *cli, const char *user_id)
{
  log_view (cli, CPT_VIEW_OPEN, user_id, NULL);
}

void
cpt_cli_log_cardholder_view (CptCli *cli, const char *holder_id)
{
  g_autoptr (GError) error = NULL;

  cpt_cardholders_find_customer_async (cpt_desk_get_client (cli->desk, CPT_SERVICE_CARDHOLDERS), holder_id,
                                       NULL, cpt_wait_cb, &cli->wait);

  g_autofree char *user_id = cpt_cardholders_find_customer_finish (cpt_wait (&cli->wait), &error);
  if (user_id != NULL)
    cpt_cli_log_customer_view (cli, user_id);
  else if (error != NULL)
    say_not_logged (CPT_VIEW_OPEN, error);
}
