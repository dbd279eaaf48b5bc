#include "cli/statements/cpt-cli-team-library.h"

#include <glib/gi18n.h>

#include "desk/cpt-team.h"
#include "services/statements/cpt-library-sharing.h"

/* A server that did not answer when the desk joined is not waited for again. */
static gboolean
catch_up (CptCli *cli, CptTeam *team, GError **error)
{
  if (cpt_team_get_state (team) == CPT_TEAM_AWAY)
    {
      g_propagate_error (error, g_error_copy (cpt_team_get_error (team)));
      return FALSE;
    }
  cpt_library_share_async (cli->desk, &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_CATCH_UP }, NULL, cpt_wait_cb,
                           &cli->wait);

  g_autoptr (GListModel) notices = cpt_library_share_finish (cpt_wait (&cli->wait), error);
  for (guint i = 0; notices != NULL && i < g_list_model_get_n_items (notices); i++)
    {
      g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, i);

      cpt_cli_say (_ ("Warning: %s"), cpt_record_get_text (notice, "message"));
    }
  return notices != NULL;
}

void
cpt_cli_catch_up_to_read (CptCli *cli)
{
  CptTeam *team = cpt_desk_get_team (cli->desk);
  g_autoptr (GError) error = NULL;

  if (team != NULL && !catch_up (cli, team, &error))
    /* Translators: %s is a sentence that says why */
    cpt_cli_say (_ ("This desk’s library may be behind the team’s. %s"), error->message);
}

gboolean
cpt_cli_catch_up_to_change (CptCli *cli, GError **error)
{
  CptTeam *team = cpt_desk_get_team (cli->desk);

  return team == NULL ||
         (cpt_team_check_right (team, CPT_TEAM_RIGHT_CHANGE, error) && catch_up (cli, team, error));
}
