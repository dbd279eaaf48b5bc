/* Statements laid out on A4 pages, for a printer or a PDF file. */

#pragma once

#include <cairo.h>

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

/* In points. */
#define CPT_PAGE_WIDTH 595.276
#define CPT_PAGE_HEIGHT 841.89

/* One thread at a time may use it. */
typedef struct _CptStatementPages CptStatementPages;

/* Reads every movement, so keep it off the main loop.
 * @statements: const CptStatementData of @file, account by account. Each account starts a page. */
CptStatementPages *cpt_statement_pages_new (CptStatementFile *file, GPtrArray *statements);
void cpt_statement_pages_free (CptStatementPages *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptStatementPages, cpt_statement_pages_free)

guint cpt_statement_pages_count (CptStatementPages *self);
void cpt_statement_pages_draw (CptStatementPages *self, guint number, cairo_t *cr);

/* Blocks. @n_done: an atomic count of the movements written, for another thread to show. */
gboolean cpt_statement_pages_save (CptStatementPages *self, GFile *file, int *n_done,
                                   GCancellable *cancellable, GError **error);

G_END_DECLS
