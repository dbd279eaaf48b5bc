#include "cli/users/cpt-cli-edit.h"

#include "record/cpt-edit.h"

void
cpt_cli_report_edit (CptDraft *draft)
{
  g_autofree char *shortfall = cpt_draft_take_shortfall (draft);

  CPT_FOR_EACH_FIELD (field, cpt_draft_get_record (draft))
    {
      const CptProblem *problem = cpt_draft_get_problem (draft, field->name);

      if (problem != NULL && problem->blocks)
        cpt_cli_say ("%s: %s", field->name, problem->message);
    }
  if (shortfall != NULL)
    cpt_cli_say ("%s", shortfall);
}
