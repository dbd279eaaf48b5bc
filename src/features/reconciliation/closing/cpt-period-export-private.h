#pragma once

#include "features/reconciliation/closing/cpt-period-export.h"

G_BEGIN_DECLS

/* Both block. */
gboolean cpt_period_write_pdf (CptPeriodReport *report, GFile *file, GCancellable *cancellable,
                               GError **error);
gboolean cpt_period_write_xlsx (CptPeriodReport *report, GFile *file, GCancellable *cancellable,
                                GError **error);

/* Whose statement it is, where it stands and who signed it.
 * Returns: (transfer full): a label, then its text, and so on. */
GStrv cpt_period_report_list_heading (CptPeriodReport *report);

G_END_DECLS
