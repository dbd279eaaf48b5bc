#include "cli/reconciliation/cpt-cli-states.h"

#include <glib/gi18n.h>

#include "desk/cpt-team.h"
#include "features/reconciliation/cpt-board-size.h"
#include "features/reconciliation/cpt-movement-states.h"

static gboolean
read_states (CptCli *cli, CptMovementResults *results, GError **error)
{
  cpt_board_load_async (cli->desk, NULL, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptBoard) board = cpt_board_load_finish (cpt_wait (&cli->wait), error);
  cpt_movement_results_follow_board (results, board);
  return board != NULL;
}

gboolean
cpt_cli_add_states (CptCli *cli, CptMovementResults *results, GError **error)
{
  CptTeam *team = cpt_desk_get_team (cli->desk);
  g_autoptr (GError) failure = NULL;
  CptBoardSize size;

  if (cpt_cli_get_option (cli, "states") != NULL)
    return read_states (cli, results, error);
  /* Catching up has already said what is wrong with the server. */
  if (g_list_model_get_n_items (G_LIST_MODEL (results)) == 0 ||
      (team != NULL && cpt_team_get_state (team) != CPT_TEAM_ONLINE))
    return TRUE;
  cpt_board_measure_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);
  if (cpt_board_measure_finish (cpt_wait (&cli->wait), &size, &failure) && cpt_board_size_is_ordinary (&size))
    read_states (cli, results, &failure);
  else if (failure == NULL && !cli->json)
    cpt_cli_say ("%s",
                 _ ("With this many movements, their states take a moment. Add --states to have them."));
  if (failure != NULL)
    /* Translators: %s is a sentence that says why */
    cpt_cli_say (_ ("The movements are given without their states. %s"), failure->message);
  return TRUE;
}
