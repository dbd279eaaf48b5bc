#include "cancel/cpt-trial.h"
#include "features/reconciliation/cpt-postings.h"
#include "features/reconciliation/cpt-site-change.h"
#include "features/reconciliation/cpt-site-rule-trial.h"

static CptSiteRule *
make_rule (CptTrial *t)
{
  return cpt_draft_get_record (
      cpt_trial_draft (t, CPT_TYPE_SITE_RULE, "name", "Fees #", "words", "frais", "category", "fees", NULL));
}

/* Each round gives another account settings, which puts it on the board. */
static CptBoard *
load_board (CptTrial *t)
{
  g_autofree char *number = g_strdup_printf ("ACCOUNT%u", t->round);
  CptAccountSettings *settings = cpt_trial_keep (t, cpt_account_settings_new (number, "EUR"));

  cpt_record_set_text (settings, "ledger-account", "512");
  cpt_site_change_async (t->desk, CPT_SITE_SAVE, settings, FIRST);
  cpt_trial_take (t);
  cpt_board_load_async (t->desk, NULL, NULL, FIRST);
  return cpt_trial_take (t);
}

CALL (cpt_site_change_async, PLAIN)
{
  CptSiteRule *rule = make_rule (t);

  cpt_site_change_async (t->desk, CPT_SITE_SAVE, rule, UNCANCELLABLE);
}

CALL (cpt_rule_trial_run_async, PLAIN)
{
  CptBoard *board = load_board (t);
  CptSiteRule *rule = make_rule (t);

  cpt_rule_trial_run_async (board, rule, CANCELLABLE);
}

CALL (cpt_site_rules_count_async, PLAIN)
{
  CptBoard *board = load_board (t);

  cpt_site_rules_count_async (board, CANCELLABLE);
}

CALL (cpt_postings_list_async, PLAIN)
{
  CptBoard *board = load_board (t);

  cpt_postings_list_async (board, 0, 0, 0, CANCELLABLE);
}
