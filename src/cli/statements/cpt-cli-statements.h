/* What the verbs of statements, of their files and of the library share. */

#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Returns: (transfer full) (nullable): a query of @type, from --from, --to and --set. */
gpointer cpt_cli_read_query (CptCli *cli, GType type, GError **error);

/* @hints: (out) (transfer full) (nullable): from --account and --set; NULL when neither is given. */
gboolean cpt_cli_read_statement_hints (CptCli *cli, CptStatementHints **hints, GError **error);

G_END_DECLS
