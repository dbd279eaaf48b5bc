/* What the verbs of the statements service and of the library share. */

#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Returns: (transfer full) (nullable): a query of @type, from --from, --to and --set. */
gpointer cpt_cli_read_query (CptCli *cli, GType type, GError **error);

G_END_DECLS
