/* The calls on letters. */

#include "cancel/cpt-trial.h"
#include "features/cases/cpt-cases.h"
#include "features/letters/cpt-letter-issue.h"
#include "features/letters/cpt-letter-words.h"
#include "record/cpt-draft.h"

static const char *
open_case (CptTrial *t)
{
  CptDraft *draft =
      cpt_trial_draft (t, CPT_TYPE_CASE, "kind", "complaint", "title", "Fees #", "user-id", CUSTOMER, NULL);
  CptCaseChange link = { CPT_CASE_ADD_LINK };

  link.record = cpt_trial_keep (t, g_object_new (CPT_TYPE_CASE_LINK, "kind", "payment", "label", "Rent",
                                                 "location", "payments/" SETTLED_PAYMENT, NULL));
  cpt_cases_open_async (t->desk, cpt_draft_get_record (draft), FIRST);

  const char *id = cpt_record_get_text (cpt_trial_take (t), "id");
  cpt_cases_change_async (t->desk, id, &link, FIRST);
  cpt_trial_take (t);
  return id;
}

CALL (cpt_letter_facts_read_async, PLAIN)
{
  const char *id = open_case (t);

  cpt_letter_facts_read_async (t->desk, id, NULL, CANCELLABLE);
}

CALL (cpt_letter_issue_async, PLAIN)
{
  CptLetter *letter =
      cpt_trial_keep (t, cpt_letter_new (CPT_LETTER_ACKNOWLEDGEMENT, NULL, CPT_LANGUAGE_ENGLISH));
  g_autoptr (GError) error = NULL;

  cpt_letter_facts_read_async (t->desk, open_case (t), NULL, NULL, FIRST);

  CptLetterFacts *facts = cpt_trial_take (t);
  cpt_letter_address (letter, facts);
  cpt_letter_compose (letter, facts, NULL, &error);
  g_assert_no_error (error);
  cpt_letter_issue_async (t->desk, facts, letter, UNCANCELLABLE);
}

CALL (cpt_templates_write_async, PLAIN)
{
  GFile *folder = cpt_trial_file (t, "templates", NULL);

  cpt_templates_write_async (folder, CANCELLABLE);
}
