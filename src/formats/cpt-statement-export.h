/* Statements on their way out. All of it streams, and blocks. */

#pragma once

#include <stdio.h>

#include "formats/cpt-statement-file.h"
#include "formats/cpt-table-writer.h"

G_BEGIN_DECLS

/* Writes movements as CSV, XLSX or OFX. As with a table, the file appears only once it is finished. */
typedef struct _CptMovementWriter CptMovementWriter;

/* Returns: (transfer full) (nullable) */
CptMovementWriter *cpt_movement_writer_new (GFile *file, CptExportFormat format, GError **error);

/* OFX needs this before the movements of each account, and tables ignore it.
 * @account: its numbers, the dates of its whole period, and its last closing balance. */
void cpt_movement_writer_begin_account (CptMovementWriter *self, const CptStatementData *account);
gboolean cpt_movement_writer_add (CptMovementWriter *self, const CptMovementData *movement, GError **error);
gboolean cpt_movement_writer_finish (CptMovementWriter *self, GError **error);
void cpt_movement_writer_free (CptMovementWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptMovementWriter, cpt_movement_writer_free)

/* Exports the movements of @self: a table in the order of the file, OFX account by account.
 * @positions: (element-type guint) (nullable): the movements to export, in a table's order; NULL for all.
 * @n_done: (nullable): an atomic count of those written, for another thread to show. */
gboolean cpt_statement_file_export (CptStatementFile *self, GArray *positions, GFile *file,
                                    CptExportFormat format, int *n_done, GCancellable *cancellable,
                                    GError **error);

/* Prints {"statements": [...], "warnings": [...]}. The caller checks @out for errors. */
void cpt_statement_file_print_json (CptStatementFile *self, FILE *out);

G_END_DECLS
