/* The calls that lead to cases from other records, and the report. */

#include "cancel/cpt-trial.h"
#include "features/cases/cpt-case-report.h"
#include "features/cases/cpt-case-start.h"
#include "services/payments/cpt-payment.h"

CALL (cpt_case_report_async, PLAIN) { cpt_case_report_async (t->desk, 0, 0, CANCELLABLE); }

CALL (cpt_case_start_async, PLAIN)
{
  gpointer payment = cpt_trial_keep (t, g_object_new (CPT_TYPE_PAYMENT, "customer-id", CUSTOMER, NULL));

  cpt_case_start_async (t->desk, payment, NULL, CANCELLABLE);
}
