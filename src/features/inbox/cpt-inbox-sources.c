#include "features/inbox/cpt-inbox-sources.h"

#include <glib/gi18n.h>

#include "desk/results/cpt-journal-results.h"

static void
ask_unknown (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_result_load_read_journal (load, &(CptJournalFilter){ .outcomes = 1U << CPT_OUTCOME_UNKNOWN });
}

const CptResultSource cpt_desk_inbox_sources[] = {
  { "unknown", N_ ("Unknown outcomes"), "journal", CPT_N_SERVICES, .rank = 10, .ask = ask_unknown,
    .describe = cpt_result_describe_entry, .tone = CPT_TONE_DANGER, .is_urgent = TRUE, .hides_status = TRUE },
  { NULL },
};
