/* Writes the pages of statements to a PDF file. */

#pragma once

#include "app/statements/cpt-statement-pages.h"

G_BEGIN_DECLS

/* Blocks. @n_done: an atomic count of the movements written, for another thread to show. */
gboolean cpt_statement_pdf_save (CptStatementPages *pages, GFile *file, int *n_done,
                                 GCancellable *cancellable, GError **error);

G_END_DECLS
