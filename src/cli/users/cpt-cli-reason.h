/* The reason that the journal keeps with a change. */

#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Takes --reason. Without it or --yes, someone at a terminal is asked, and must answer.
 * @reason: (out) (transfer full) (nullable) */
gboolean cpt_cli_read_change_reason (CptCli *cli, char **reason, GError **error);

G_END_DECLS
