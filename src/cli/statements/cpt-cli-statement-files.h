#pragma once

#include "cli/cpt-cli.h"
#include "formats/cpt-statement-hints.h"

G_BEGIN_DECLS

/* Reads --account and each --set. @hints: (out) (transfer full): NULL when none was given. */
gboolean cpt_cli_read_statement_hints (CptCli *cli, CptStatementHints **hints, GError **error);

/* Types each --set into @draft, then the @options that are named as its fields, and checks it. */
gboolean cpt_cli_read_hints (CptCli *cli, CptDraft *draft, const char *const *options, GError **error);

G_END_DECLS
