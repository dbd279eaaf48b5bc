/* The verbs of a second person. */

#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* For any verb that ends with CPT_ERROR_HELD: adds to @error what to do next, and with --json prints the
 * request. */
void cpt_cli_explain_held (CptCli *cli, GError *error);

G_END_DECLS
