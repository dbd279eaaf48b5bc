#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Says how to answer, when a call was stopped because the address of its service has changed. */
void cpt_cli_ask_about_addresses (CptCli *cli);

G_END_DECLS
