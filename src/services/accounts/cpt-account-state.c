#include "services/accounts/cpt-account-state.h"

#include "services/accounts/cpt-account-private.h"

const CptChoice cpt_account_states[] = {
  [CPT_ACCOUNT_STATE_DEFINED] = { "defined", "Defined", CPT_NC_ ("account state", "Defined"),
                                  CPT_TONE_PROGRESS },
  [CPT_ACCOUNT_STATE_ACTIVE] = { "active", "Active", CPT_NC_ ("account state", "Active"), CPT_TONE_SUCCESS },
  [CPT_ACCOUNT_STATE_SUSPENDED] = { "suspended", "Suspended", CPT_NC_ ("account state", "Suspended"),
                                    CPT_TONE_DANGER },
  [CPT_ACCOUNT_STATE_PENDING_UPDATE] = { "pending-update", "pending Update",
                                         CPT_NC_ ("account state", "Being updated"), CPT_TONE_WARNING },
  [CPT_ACCOUNT_STATE_PENDING_CLOSED] = { "pending-closed", "pending Closed",
                                         CPT_NC_ ("account state", "Being closed"), CPT_TONE_WARNING },
  [CPT_ACCOUNT_STATE_CLOSED] = { "closed", "Closed", CPT_NC_ ("account state", "Closed"), CPT_TONE_NEUTRAL },
  { NULL },
};

#define FROM(state) (1u << CPT_ACCOUNT_STATE_##state)

const CptAccountStep cpt_account_steps[] = {
  { "activate", N_ ("Activate"), FROM (DEFINED), CPT_ACCOUNT_STATE_ACTIVE },
  { "resume", N_ ("Reactivate"), FROM (SUSPENDED), CPT_ACCOUNT_STATE_ACTIVE },
  { "finish-update", N_ ("Finish the update"), FROM (PENDING_UPDATE), CPT_ACCOUNT_STATE_ACTIVE },
  { "suspend", N_ ("Suspend"), FROM (ACTIVE), CPT_ACCOUNT_STATE_SUSPENDED },
  { "start-update", N_ ("Start an update"), FROM (ACTIVE), CPT_ACCOUNT_STATE_PENDING_UPDATE },
  { "start-closing", N_ ("Start closing"), FROM (ACTIVE) | FROM (SUSPENDED), CPT_ACCOUNT_STATE_PENDING_CLOSED,
    TRUE },
  { "close", N_ ("Close the account"), FROM (PENDING_CLOSED), CPT_ACCOUNT_STATE_CLOSED, TRUE },
  { NULL },
};

CptAccountState
cpt_account_get_state (CptAccount *self)
{
  return cpt_record_get_choice (self, "state");
}

const CptAccountStep *
cpt_account_step_find (const char *name)
{
  for (const CptAccountStep *step = cpt_account_steps; step->name != NULL; step++)
    if (g_str_equal (step->name, name))
      return step;
  return NULL;
}

gboolean
cpt_account_step_is_offered (const CptAccountStep *step, CptAccountState state)
{
  if (state != CPT_ACCOUNT_STATE_OTHER && state != CPT_ACCOUNT_STATE_UNSET)
    return (step->from & 1u << state) != 0;
  return step == cpt_account_steps || step->to != step[-1].to;
}

gboolean
cpt_account_draft_needs_reason (CptDraft *draft)
{
  return CPT_IS_ACCOUNT (cpt_draft_get_original (draft)) && cpt_draft_is_changed (draft, "state") &&
         cpt_account_get_state (cpt_draft_get_record (draft)) == CPT_ACCOUNT_STATE_SUSPENDED;
}

static gboolean
leads_to (CptAccountState from, CptAccountState to)
{
  for (const CptAccountStep *step = cpt_account_steps; step->name != NULL; step++)
    if (step->to == to && cpt_account_step_is_offered (step, from))
      return TRUE;
  return FALSE;
}

void
cpt_account_check_state (CptDraft *draft, const CptField *field)
{
  CptAccount *account = cpt_draft_get_record (draft), *original = cpt_draft_get_original (draft);
  CptAccountState state = cpt_account_get_state (account);

  if (state == CPT_ACCOUNT_STATE_OTHER)
    cpt_draft_warn (draft, field->name, NULL, _ ("“%s” is not a usual state; the service may refuse it."),
                    cpt_record_get_text (account, field->name));
  else if (original != NULL && !leads_to (cpt_account_get_state (original), state))
    cpt_draft_warn (draft, field->name, NULL, "%s",
                    _ ("This is not a usual next state; the service may refuse it."));
}
