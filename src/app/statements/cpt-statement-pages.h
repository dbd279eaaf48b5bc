/* Statements laid out on A4 pages, for a printer or a PDF file. */

#pragma once

#include "app/statements/cpt-statement-pen.h"

G_BEGIN_DECLS

/* One thread at a time may use it. */
typedef struct _CptStatementPages CptStatementPages;

/* Measures every movement, so keep it off the main loop. Once cancelled it lacks pages, and must not be
 * drawn.
 * @statements: const CptStatementData of @file, account by account. Each account starts a page. */
CptStatementPages *cpt_statement_pages_new (CptStatementFile *file, GPtrArray *statements,
                                            GCancellable *cancellable);
void cpt_statement_pages_free (CptStatementPages *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptStatementPages, cpt_statement_pages_free)

guint cpt_statement_pages_count (CptStatementPages *self);

/* Returns: the number of movements on the page. */
guint cpt_statement_pages_draw (CptStatementPages *self, guint number, cairo_t *cr);

G_END_DECLS
