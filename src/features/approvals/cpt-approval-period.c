/* The closing of a period, reviewed on a whole new board. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "features/approvals/cpt-approval-kinds.h"
#include "features/reconciliation/closing/cpt-period-close.h"

static void
take_report (GTask *task, CptPeriodReport *report)
{
  g_autoptr (GError) refusal = NULL;

  cpt_record_set_text (report, "prepared-by",
                       cpt_record_get_text (cpt_approval_task_get (task), "requested-by"));
  cpt_record_set_record (g_task_get_task_data (task), "report", report);
  if (!cpt_period_report_check_closable (report, &refusal))
    cpt_record_set_text (g_task_get_task_data (task), "obstacle", refusal->message);
  else if (!cpt_approval_terms_have_basis (cpt_approval_get_terms (cpt_approval_task_get (task)),
                                           cpt_period_report_get_basis (report)))
    cpt_record_set_text (g_task_get_task_data (task), "obstacle",
                         _ ("The figures are no longer those that its author saw."));
}

static void
read_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPeriodReport) report = cpt_period_report_load_finish (result, &error);

  if (report != NULL)
    take_report (task, report);
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    {
      cpt_record_set_text (g_task_get_task_data (task), "obstacle", error->message);
      g_clear_error (&error);
    }
  cpt_task_end (task, g_steal_pointer (&error));
}

void
cpt_approval_read_period (GTask *task)
{
  const char *key = cpt_approval_task_get_term (task, "account-key"),
             *day = cpt_approval_task_get_term (task, "to");
  const CptReportQuery query = { NULL, key, day != NULL ? cpt_date_from_iso (day) : 0 };

  if (key != NULL && query.day != 0)
    cpt_period_report_load_async (g_task_get_source_object (task), &query, g_task_get_cancellable (task),
                                  read_cb, task);
  else
    cpt_task_end (task, g_error_new_literal (CPT_ERROR, CPT_ERROR_UNREADABLE,
                                             _ ("This request cannot be read, so it can only be declined.")));
}

static void
closed_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptAccountPeriod) period = cpt_period_close_finish (result, &error);

  cpt_task_end (task, error);
}

void
cpt_approval_close_period (GTask *task)
{
  cpt_period_close_async (
      g_task_get_source_object (task), cpt_record_get_record (g_task_get_task_data (task), "report"),
      g_ascii_strtoll (cpt_record_get_text (cpt_approval_task_get (task), "id"), NULL, 10), closed_cb, task);
}
