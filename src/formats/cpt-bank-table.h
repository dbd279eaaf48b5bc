/* A bank's CSV or XLSX export as a statement, and its preview. */

#pragma once

#include "formats/cpt-statement-file.h"
#include "formats/cpt-table-outline.h"

G_BEGIN_DECLS

/* Adds the statements of every sheet of @book to @file. @hints, @outline: (nullable).
 * @is_other_table: (out): it failed because nothing in it looks like a movement.
 * An error of CPT_ERROR_AMBIGUOUS has its question on one line and the way to answer on the next; its
 * CPT_DETAIL_FIELD names the hint. */
gboolean cpt_bank_table_read (CptStatementFile *file, CptTable *book, CptStatementHints *hints,
                              CptTableOutline *outline, gboolean *is_other_table, GCancellable *cancellable,
                              GError **error);

/* Whether a statement file failed with @error as a table, which other hints might make readable. */
gboolean cpt_bank_table_error_is_mendable (const GError *error);

/* cpt_statement_file_parse(), which also fills @outline (nullable). */
CptStatementFile *cpt_statement_file_parse_outlined (GBytes *bytes, CptStatementHints *hints,
                                                     CptTableOutline *outline, GCancellable *cancellable,
                                                     GError **error);

typedef struct
{
  CptTableOutline outline;
  CptStatementFile *file; /* either this */
  GError *error;          /* or this */
} CptBankTablePreview;

void cpt_bank_table_preview_free (CptBankTablePreview *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptBankTablePreview, cpt_bank_table_preview_free)

/* Reads @file off the main loop. @hints: (nullable) */
void cpt_bank_table_preview_async (GFile *file, CptStatementHints *hints, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): NULL only when cancelled. */
CptBankTablePreview *cpt_bank_table_preview_finish (GAsyncResult *result, GError **error);

G_END_DECLS
