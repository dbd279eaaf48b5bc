#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Under --sandbox, waits for the sample data of @service. After a failure it warns, and the verb goes on. */
void cpt_cli_load_samples (CptCli *cli, CptServiceId service);
void cpt_cli_load_sample_cases (CptCli *cli);

/* Only if @verb is about reconciliation, its books or its rules. */
void cpt_cli_load_sample_month (CptCli *cli, const CptVerb *verb);

G_END_DECLS
