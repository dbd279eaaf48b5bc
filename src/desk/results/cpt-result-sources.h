#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

/* The most leads in one group of a search. */
#define CPT_SEARCH_N_LEADS 6

/* Both end with { NULL }. The likeliest, or the most urgent, comes first. */
extern const CptTopic cpt_search_topics[];
extern const CptTopic cpt_today_topics[];

G_END_DECLS
