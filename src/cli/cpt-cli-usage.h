/* What may be typed, as the tables of verbs state it: options anywhere, and one verb. */

#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Puts the options in @cli, and adds the other strings of @argv to @words without copying them. */
gboolean cpt_cli_read_command_line (CptCli *cli, char **argv, GPtrArray *words, GError **error);

/* Returns: (nullable): the verb that the first two @words name. */
const CptVerb *cpt_cli_find_verb (const char *const *words);

/* Fails with the usage of @verb unless the arguments and options of @cli fit it. */
gboolean cpt_cli_check_usage (CptCli *cli, const CptVerb *verb, GError **error);

/* @only_area: (nullable) */
void cpt_cli_print_help (const char *only_area);

G_END_DECLS
