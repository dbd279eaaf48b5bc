/* The cards of the inbox that list a team's requests. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_approval_inbox_sources[];

G_END_DECLS
