/* What this service brings to the search. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_cardholders_search_sources[];

G_END_DECLS
