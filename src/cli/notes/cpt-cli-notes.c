#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-samples.h"
#include "desk/cpt-team.h"
#include "features/customer/cpt-customer-notes.h"

static gboolean
add (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CUSTOMER_NOTE);

  cpt_draft_set_text (draft, "text", cli->arguments[1]);
  if (!cpt_cli_check_draft (cli, draft, error))
    return FALSE;
  cpt_notes_add_async (cli->desk, cli->arguments[0], cli->arguments[1], cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_notes_add_finish (cpt_wait (&cli->wait), error));
}

static gboolean
list (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "at", "agent", "text", NULL };
  static const char *const in_team[] = { "at", "agent", "origin", "text", NULL };

  cpt_cli_load_samples (cli, CPT_SERVICE_USERS);
  cpt_notes_list_async (cli->desk, cli->arguments[0], NULL, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_list (cli, cpt_notes_list_finish (cpt_wait (&cli->wait), error),
                               cpt_desk_get_team (cli->desk) != NULL ? in_team : columns);
}

const CptVerb cpt_notes_verbs[] = {
  { "notes", "add", "USER-ID TEXT", "", N_ ("Add a note about a user"), add, .makes_change = TRUE },
  { "notes", "list", "USER-ID", "", N_ ("List the notes about a user, latest first"), list },
  { NULL },
};
