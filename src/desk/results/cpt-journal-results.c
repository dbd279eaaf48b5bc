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

void
cpt_result_load_read_journal (CptResultLoad *load, const CptJournalFilter *filter)
{
  cpt_result_load_read (load,
                        cpt_journal_list (cpt_desk_get_journal (cpt_result_load_get_desk (load)), filter));
}
