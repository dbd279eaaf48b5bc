/* Statements on their way out. All of it streams, and blocks. */

#pragma once

#include <stdio.h>

#include "formats/cpt-statement-file.h"
#include "formats/cpt-table-writer.h"

G_BEGIN_DECLS

/* Exports the movements of @self: a table in the order of the file, OFX account by account.
 * @positions: (element-type guint) (nullable): the movements to export, in a table's order; NULL for all.
 * @n_done: (nullable): an atomic count of those written, for another thread to show. */
gboolean cpt_statement_file_export (CptStatementFile *self, GArray *positions, GFile *file,
                                    CptExportFormat format, int *n_done, GCancellable *cancellable,
                                    GError **error);

/* Prints {"statements": [...], "warnings": [...]}. The caller checks @out for errors. */
void cpt_statement_file_print_json (CptStatementFile *self, FILE *out);

G_END_DECLS
