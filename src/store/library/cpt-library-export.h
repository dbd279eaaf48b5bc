/* What a search found, as a file. No record is made, so a million movements take seconds. */

#pragma once

#include "formats/cpt-table-writer.h"
#include "store/library/cpt-movement-results.h"

G_BEGIN_DECLS

/* A table has the order of @results. OFX goes account by account, and leaves out what the bank deleted.
 * @n_done: an atomic count of the movements written, which must last until @callback. */
void cpt_library_export_async (CptMovementResults *results, GFile *file, CptExportFormat format, int *n_done,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_library_export_finish (GAsyncResult *result, GError **error);

G_END_DECLS
