#include "services/cpt-cause.h"

void
cpt_intent_set_cause (CptIntent *intent, const char *cause)
{
  if (intent->evidence == NULL)
    intent->evidence = cpt_json_new_object ();
  cpt_json_set_string (intent->evidence, "cause", cause);
}

gboolean
cpt_journal_entry_has_cause (CptJournalEntry *entry, const char *cause)
{
  return g_strcmp0 (cpt_json_get_string (cpt_journal_entry_get_evidence (entry), "cause"), cause) == 0;
}
