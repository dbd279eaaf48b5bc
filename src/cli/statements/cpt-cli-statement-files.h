#pragma once

#include "cli/cpt-cli.h"
#include "formats/cpt-statement-hints.h"

G_BEGIN_DECLS

/* Reads --account and each --set. @hints: (out) (transfer full): NULL when none was given. */
gboolean cpt_cli_read_statement_hints (CptCli *cli, CptStatementHints **hints, GError **error);

G_END_DECLS
