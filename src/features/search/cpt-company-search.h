/* Search by SIRET, which takes two services. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_company_search_sources[];

G_END_DECLS
