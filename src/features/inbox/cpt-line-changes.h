/* Changes any number of lines in one transaction. One that is refused does not stop the others. */

#pragma once

#include "features/inbox/cpt-line-work.h"

G_BEGIN_DECLS

/* What came of it. */
#define CPT_TYPE_LINE_REPORT (cpt_line_report_get_type ())
G_DECLARE_FINAL_TYPE (CptLineReport, cpt_line_report, CPT, LINE_REPORT, GObject)

guint cpt_line_report_count_changed (CptLineReport *self);
guint cpt_line_report_count_refused (CptLineReport *self);

/* Returns: (transfer full): the reasons for the refusals, each once and on a line of its own. */
char *cpt_line_report_dup_reasons (CptLineReport *self);

/* Neither can be cancelled. @lines: (element-type CptLine): as the agent saw them. The arguments are copied.
 */
void cpt_lines_change_async (CptDesk *desk, GPtrArray *lines, const CptLineChange *change,
                             GAsyncReadyCallback callback, gpointer user_data);

/* Takes back the change that gave @report, but for the lines that have changed since. */
void cpt_lines_undo_async (CptDesk *desk, CptLineReport *report, GAsyncReadyCallback callback,
                           gpointer user_data);

/* Also ends cpt_lines_undo_async(). Returns: (transfer full) (nullable) */
CptLineReport *cpt_lines_change_finish (GAsyncResult *result, GError **error);

G_END_DECLS
