/* Search among cases, and among the notes on customers and on cases. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_case_search_sources[];

G_END_DECLS
