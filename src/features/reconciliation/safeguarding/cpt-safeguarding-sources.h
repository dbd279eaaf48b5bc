/* The cards of the inbox on safeguarding. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_safeguarding_inbox_sources[];

G_END_DECLS
