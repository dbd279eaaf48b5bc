/* The sources of the search that belong to no service. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_desk_search_sources[];

G_END_DECLS
