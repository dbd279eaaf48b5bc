#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Shows the review of the closure of the user whom the first argument names, and asks. */
gboolean cpt_cli_confirm_closure (CptCli *cli, GError **error);

G_END_DECLS
