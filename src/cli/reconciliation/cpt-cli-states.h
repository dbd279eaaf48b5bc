#pragma once

#include "cli/cpt-cli.h"
#include "store/library/cpt-movement-results.h"

G_BEGIN_DECLS

/* Gives @results their states when that is quick, or with --states. Only then can it fail. */
gboolean cpt_cli_add_states (CptCli *cli, CptMovementResults *results, GError **error);

G_END_DECLS
