/* What the verbs of reconciliation share. */

#pragma once

#include "cli/cpt-cli.h"
#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* Catches up with the team first. @changes: the verb will decide on what it reads, so a library that may be
 * behind fails it. Returns: (transfer full) (nullable) */
CptBoard *cpt_cli_load_board (CptCli *cli, gboolean changes, GError **error);

/* @accounts: (out) (transfer full) (nullable): those that --account names; NULL without it. */
gboolean cpt_cli_get_accounts (CptCli *cli, CptBoard *board, GArray **accounts, GError **error);

/* Prints the group of each of @items, with its movements and entries. @is_list: else there is just one. */
void cpt_cli_print_groups (CptCli *cli, CptBoard *board, GArray *items, gboolean is_list);

G_END_DECLS
