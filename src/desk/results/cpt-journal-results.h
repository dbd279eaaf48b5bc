/* Journal entries as results. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

/* A CptResultDescriber. */
void cpt_result_describe_entry (CptResult *result, gpointer entry);

/* Returns: (transfer full) */
CptFact *cpt_fact_new_for_entry (gpointer entry);

void cpt_result_load_read_journal (CptResultLoad *load, const CptJournalFilter *filter);

G_END_DECLS
