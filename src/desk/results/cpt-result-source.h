#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

/* The most leads in one group of a search. */
#define CPT_SEARCH_N_RESULTS 6

/* Both end with { NULL }. The likeliest, or the most urgent, comes first. */
extern const CptResultSource cpt_search_sources[];
extern const CptResultSource cpt_inbox_sources[];

G_END_DECLS
