/* The calls on cases. */

#include "cancel/cpt-trial.h"
#include "desk/cpt-samples.h"
#include "features/cases/cpt-case-samples.h"
#include "features/cases/cpt-cases.h"
#include "record/cpt-draft.h"

static gpointer
make_case (CptTrial *t)
{
  return cpt_draft_get_record (
      cpt_trial_draft (t, CPT_TYPE_CASE, "kind", "follow-up", "title", "Call back #", NULL));
}

static const char *
open_case (CptTrial *t)
{
  cpt_cases_open_async (t->desk, make_case (t), FIRST);
  return cpt_record_get_text (cpt_trial_take (t), "id");
}

CALL (cpt_cases_open_async, PLAIN)
{
  gpointer wanted = make_case (t);

  cpt_cases_open_async (t->desk, wanted, UNCANCELLABLE);
}

CALL (cpt_cases_change_async, PLAIN)
{
  const char *id = open_case (t);

  cpt_cases_change_async (t->desk, id, &(CptCaseChange){ CPT_CASE_NOTE, .text = "Called" }, UNCANCELLABLE);
}

CALL (cpt_cases_attach_async, PLAIN)
{
  const char *id = open_case (t);
  GFile *file = cpt_trial_file (t, "receipt", "Paid");

  cpt_cases_attach_async (t->desk, id, file, UNCANCELLABLE);
}

CALL (cpt_cases_get_async, PLAIN)
{
  const char *id = open_case (t);

  cpt_cases_get_async (t->desk, id, CANCELLABLE);
}

CALL (cpt_cases_read_file_async, PLAIN)
{
  const char *id = open_case (t);

  cpt_cases_attach_async (t->desk, id, cpt_trial_file (t, "receipt", "Paid"), FIRST);

  gpointer file =
      cpt_trial_keep (t, g_list_model_get_item (cpt_record_get_list (cpt_trial_take (t), "files"), 0));
  cpt_cases_read_file_async (t->desk, cpt_record_get_text (file, "id"), CANCELLABLE);
}

CALL (cpt_samples_run_async, PLAIN) { cpt_samples_run_async (t->desk, &cpt_case_samples, UNCANCELLABLE); }
