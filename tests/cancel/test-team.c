/* The calls that need a team. */

#include "cancel/cpt-trial.h"
#include "desk/cpt-team-admin.h"

#define TEAM cpt_desk_get_team (t->desk)

CALL (cpt_team_join_async, PLAIN) { cpt_team_join_async (TEAM, UNCANCELLABLE); }

CALL (cpt_team_sign_in_async, PLAIN)
{
  cpt_team_watch (TEAM);
  cpt_team_sign_in_async (TEAM, "ana", NULL, UNCANCELLABLE);
}

CALL (cpt_team_set_up_async, PLAIN) { cpt_team_set_up_async (t->desk, UNCANCELLABLE); }

CALL (cpt_team_list_members_async, PLAIN) { cpt_team_list_members_async (t->desk, CANCELLABLE); }

CALL (cpt_team_set_member_async, PLAIN)
{
  cpt_team_set_member_async (t->desk, "ana", t->round % 2 ? CPT_ROLE_AUDITOR : CPT_ROLE_AGENT, UNCANCELLABLE);
}

CALL (cpt_team_load_policy_async, PLAIN) { cpt_team_load_policy_async (t->desk, CANCELLABLE); }

CALL (cpt_team_save_policy_async, PLAIN)
{
  cpt_team_load_policy_async (t->desk, NULL, FIRST);

  CptDraft *draft = cpt_trial_keep (t, cpt_draft_new_for (cpt_trial_take (t)));
  cpt_record_set_int (cpt_draft_get_record (draft), "retention-days", t->round);
  cpt_team_save_policy_async (t->desk, draft, UNCANCELLABLE);
}
