/* The figures of the cases that were received in a period, as they stand today. docs/cases.md defines each.
 */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* The figures of some of those cases. Its "group" is total, kind, outcome, time or left-out, and its "name"
 * tells it from the others there. */
#define CPT_TYPE_CASE_REPORT_LINE (cpt_case_report_line_get_type ())
CPT_DECLARE_RECORD (CptCaseReportLine, cpt_case_report_line, CASE_REPORT_LINE)

/* @from, @to: inclusive, and 0 for an open end. */
void cpt_case_report_async (CptDesk *desk, CptDate from, CptDate to, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): of CptCaseReportLine; always the same lines, with the total first. */
GListModel *cpt_case_report_finish (GAsyncResult *result, GError **error);

G_END_DECLS
