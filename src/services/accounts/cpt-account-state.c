#include "services/accounts/cpt-account-state.h"

#include "services/accounts/cpt-account-private.h"

const CptChoice cpt_account_states[] = {
  { "defined", "Defined", CPT_NC_ ("account state", "Defined"), CPT_TONE_PROGRESS },
  { "active", "Active", CPT_NC_ ("account state", "Active"), CPT_TONE_SUCCESS },
  { "suspended", "Suspended", CPT_NC_ ("account state", "Suspended"), CPT_TONE_DANGER },
  { "pending-update", "pending Update", CPT_NC_ ("account state", "Being updated"), CPT_TONE_WARNING },
  { "pending-closed", "pending Closed", CPT_NC_ ("account state", "Being closed"), CPT_TONE_WARNING },
  { "closed", "Closed", CPT_NC_ ("account state", "Closed"), CPT_TONE_NEUTRAL },
  { NULL },
};

const CptAccountStep cpt_account_steps[] = {
  { "activate", N_ ("Activate"), { "defined" }, "active" },
  { "resume", N_ ("Reactivate"), { "suspended" }, "active" },
  { "finish-update", N_ ("Finish the update"), { "pending-update" }, "active" },
  { "suspend", N_ ("Suspend"), { "active" }, "suspended" },
  { "start-update", N_ ("Start an update"), { "active" }, "pending-update" },
  { "start-closing", N_ ("Start closing"), { "active", "suspended" }, "pending-closed", TRUE },
  { "close", N_ ("Close the account"), { "pending-closed" }, "closed", TRUE },
  { NULL },
};

const CptAccountStep *
cpt_account_step_find (const char *name)
{
  for (const CptAccountStep *step = cpt_account_steps; step->name != NULL; step++)
    if (g_str_equal (step->name, name))
      return step;
  return NULL;
}

gboolean
cpt_account_step_is_offered (const CptAccountStep *step, const char *state)
{
  if (cpt_choice_find (cpt_account_states, state) != NULL)
    return g_strv_contains (step->from, state);
  return step == cpt_account_steps || !g_str_equal (step->to, step[-1].to);
}

static gboolean
leads_to (const char *from, const char *to)
{
  for (const CptAccountStep *step = cpt_account_steps; step->name != NULL; step++)
    if (g_str_equal (step->to, to) && cpt_account_step_is_offered (step, from))
      return TRUE;
  return FALSE;
}

void
cpt_account_check_state (CptDraft *draft, const CptField *field)
{
  const char *state = cpt_record_get_text (cpt_draft_get_record (draft), field->name);
  CptRecord *original = cpt_draft_get_original (draft);

  if (cpt_choice_find (cpt_account_states, state) == NULL)
    cpt_draft_warn (draft, field->name, NULL, _ ("“%s” is not a usual state; the service may refuse it."),
                    state);
  else if (original != NULL && !leads_to (cpt_record_get_text (original, field->name), state))
    cpt_draft_warn (draft, field->name, NULL, "%s",
                    _ ("This is not a usual next state; the service may refuse it."));
}
