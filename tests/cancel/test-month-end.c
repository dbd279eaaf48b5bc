/* The calls of features/reconciliation/closing. */

#include "cancel/cpt-trial.h"
#include "features/reconciliation/closing/cpt-period-close.h"
#include "features/reconciliation/closing/cpt-period-export.h"
#include "features/reconciliation/cpt-site-change.h"

#define DAY 20250331

/* Each round gives another account settings, which puts it on the board. Returns: (transfer full): its key.
 */
static char *
add_account (CptTrial *t)
{
  g_autofree char *number = g_strdup_printf ("ACCOUNT%u", t->round);
  CptAccountSettings *settings = cpt_trial_keep (t, cpt_account_settings_new (number, "EUR"));

  cpt_record_set_text (settings, "ledger-account", "512");
  cpt_site_change_async (t->desk, CPT_SITE_SAVE, settings, FIRST);
  cpt_trial_take (t);
  return cpt_account_key_make (number, "EUR");
}

static CptPeriodReport *
load_report (CptTrial *t)
{
  g_autofree char *key = add_account (t);

  cpt_period_report_load_async (t->desk, &(CptReportQuery){ NULL, key, DAY }, NULL, FIRST);
  return cpt_trial_take (t);
}

CALL (cpt_period_report_load_async, PLAIN)
{
  g_autofree char *key = add_account (t);

  cpt_period_report_load_async (t->desk, &(CptReportQuery){ NULL, key, DAY }, CANCELLABLE);
}

CALL (cpt_period_export_async, PLAIN)
{
  CptPeriodReport *report = load_report (t);
  GFile *file = cpt_trial_file (t, "statement.xlsx", NULL);

  cpt_period_export_async (report, file, CANCELLABLE);
}

CALL (cpt_period_close_async, FAILS)
{
  CptPeriodReport *report = load_report (t);

  cpt_period_close_async (t->desk, report, 0, UNCANCELLABLE);
}

CALL (cpt_period_reopen_async, FAILS) { cpt_period_reopen_async (t->desk, "none", 0, "Why", UNCANCELLABLE); }

CALL (cpt_periods_list_async, PLAIN) { cpt_periods_list_async (t->desk, CANCELLABLE); }
