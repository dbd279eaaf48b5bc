#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

extern const CptVerb cpt_journal_verbs[];

G_END_DECLS
