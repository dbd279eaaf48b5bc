#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* After @draft was saved, or refused: names the fields whose old value the service kept. */
void cpt_cli_report_edit (CptDraft *draft);

G_END_DECLS
