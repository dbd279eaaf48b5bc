/* What this service brings to the search and to the inbox. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_statements_search_sources[];
extern const CptResultSource cpt_statements_inbox_sources[];

/* A CptResultDescriber. */
void cpt_result_describe_bank_statement (CptResult *result, gpointer statement);

G_END_DECLS
