/* What this service brings to the search and to the inbox. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_payments_search_sources[];
extern const CptResultSource cpt_payments_inbox_sources[];

G_END_DECLS
