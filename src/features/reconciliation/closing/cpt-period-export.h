/* A reconciliation statement as a file, in the agent's language. */

#pragma once

#include "features/reconciliation/closing/cpt-period-report.h"

G_BEGIN_DECLS

/* Fails with CPT_ERROR_USAGE unless its name ends in .pdf or .xlsx. */
gboolean cpt_period_export_check_file (GFile *file, GError **error);

/* Returns: (transfer full): a name for the file. */
char *cpt_period_export_suggest_name (CptPeriodReport *report, const char *extension);

/* Writes the whole file, or leaves it as it was. */
void cpt_period_export_async (CptPeriodReport *report, GFile *file, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_period_export_finish (GAsyncResult *result, GError **error);

G_END_DECLS
