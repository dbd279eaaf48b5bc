#include "desk/results/cpt-journal-results.h"

void
cpt_result_describe_entry (CptResult *result, gpointer entry)
{
  cpt_result_set_title (result, entry, "action", "service");
  cpt_result_set_subtitle (result, entry, "created-at", "target", NULL);
  cpt_result_set_figure (result, entry, "amount");
  cpt_result_set_status (result, entry, "standing");
  cpt_result_set_location (result, "journal/", cpt_record_get_text (entry, "id"));
}

/* An entry gets another id when its desk joins a team. */
CptFact *
cpt_fact_new_for_entry (gpointer entry)
{
  const char *key = cpt_record_has (entry, "correlation-id") ? "correlation-id" : "id";
  CptFact *fact = cpt_fact_new (cpt_record_get_text (entry, key), entry, "outcome", NULL);

  cpt_fact_set_since (fact, entry, "created-at");
  cpt_fact_set_record (fact, "journal/", cpt_record_get_text (entry, "id"));
  g_object_set (fact, "user-id", cpt_record_get_text (entry, "customer"), "must-settle",
                cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_UNKNOWN, NULL);
  return fact;
}

void
cpt_result_load_read_journal (CptResultLoad *load, const CptJournalFilter *filter)
{
  cpt_result_load_read (load,
                        cpt_journal_list (cpt_desk_get_journal (cpt_result_load_get_desk (load)), filter));
}
