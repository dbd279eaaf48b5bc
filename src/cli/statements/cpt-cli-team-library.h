/* What a verb does before it uses the library of a team. On a lone desk, nothing. */

#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Catches up, or says that the library may be behind. */
void cpt_cli_catch_up_to_read (CptCli *cli);

/* Catches up, and fails if this person cannot change the library now. */
gboolean cpt_cli_catch_up_to_change (CptCli *cli, GError **error);

G_END_DECLS
