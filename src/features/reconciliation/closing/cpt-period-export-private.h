#pragma once

#include "features/reconciliation/closing/cpt-period-export.h"

G_BEGIN_DECLS

/* Both block. */
gboolean cpt_period_write_pdf (CptPeriodReport *report, GFile *file, GCancellable *cancellable, GError **error);
gboolean cpt_period_write_xlsx (CptPeriodReport *report, GFile *file, GCancellable *cancellable, GError **error);

/* Whose statement it is, where it stands and who signed it.
 * Returns: (transfer full): a label, then its text, and so on. */
GStrv cpt_period_report_list_heading (CptPeriodReport *report);

/* The fields of each side's column: its balance, what the other side adds, and their sum. */
extern const char *const cpt_period_columns[CPT_N_SIDES][3];

G_END_DECLS
