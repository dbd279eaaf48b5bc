/* The calls of features/reconciliation/closing. */

#include "cancel/cpt-trial.h"
#include "features/reconciliation/closing/cpt-period-close.h"
#include "features/reconciliation/closing/cpt-period-export.h"
#include "services/statements/cpt-library-changes.h"

#define FIRST_DAY 20200101
#define LAST_DAY 20250331

/* An account that stays at zero for years, so that any day can be closed. Returns: (transfer full): its key.
 */
static char *
add_account (CptTrial *t)
{
  g_autofree char *text =
      g_strdup_printf ("%-90s%-30s\n%-90s%-30s\n", "0199901    00011EUR2 00000000001  311219",
                       "0000000000000{", "0799901    00011EUR2 00000000001  310325", "0000000000000{");
  g_autoptr (GPtrArray) files = g_ptr_array_new ();

  g_ptr_array_add (files, cpt_trial_file (t, "quiet", text));
  cpt_library_add_files_async (t->desk, files, NULL, CPT_ADD_PLAINLY,
                               cpt_trial_keep (t, g_list_store_new (CPT_TYPE_IMPORT_REPORT)), NULL, FIRST);
  g_assert_true (cpt_library_add_files_finish (cpt_wait (&t->wait), NULL));
  return cpt_account_key_make ("FR7699901000110000000000151", "EUR");
}

/* Of the first day that is open. */
static CptPeriodReport *
load_report (CptTrial *t)
{
  g_autofree char *key = add_account (t);

  cpt_period_report_load_async (t->desk, &(CptReportQuery){ NULL, key, LAST_DAY }, NULL, FIRST);

  CptDate closed = cpt_record_get_date (cpt_trial_take (t), "closed-to");
  cpt_period_report_load_async (
      t->desk, &(CptReportQuery){ NULL, key, closed != 0 ? cpt_date_add_days (closed, 1) : FIRST_DAY }, NULL,
      FIRST);
  return cpt_trial_take (t);
}

CALL (cpt_period_report_load_async, PLAIN)
{
  g_autofree char *key = add_account (t);

  cpt_period_report_load_async (t->desk, &(CptReportQuery){ NULL, key, LAST_DAY }, CANCELLABLE);
}

CALL (cpt_period_export_async, PLAIN)
{
  CptPeriodReport *report = load_report (t);
  GFile *file = cpt_trial_file (t, "statement.xlsx", NULL);

  cpt_period_export_async (report, file, CANCELLABLE);
}

CALL (cpt_period_close_async, PLAIN)
{
  CptPeriodReport *report = load_report (t);

  cpt_period_close_async (t->desk, report, 0, UNCANCELLABLE);
}

CALL (cpt_period_reopen_async, PLAIN)
{
  CptPeriodReport *report = load_report (t);

  cpt_period_close_async (t->desk, report, 0, FIRST);
  cpt_trial_take (t);
  cpt_period_reopen_async (t->desk, cpt_period_report_get_account_key (report), 0, "Why", UNCANCELLABLE);
}

CALL (cpt_periods_list_async, PLAIN) { cpt_periods_list_async (t->desk, CANCELLABLE); }
