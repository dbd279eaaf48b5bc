/* The cards of the inbox that belong to no service. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_desk_inbox_sources[];

/* Whether its lines are cases. */
gboolean cpt_result_source_has_cases (const CptResultSource *source);

G_END_DECLS
