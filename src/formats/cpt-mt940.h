/* SWIFT MT940 statements. */

#pragma once

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

/* Adds the statements of @bytes to @file. */
gboolean cpt_mt940_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);

/* Warns of each MT940 page that lacks a neighbour. It comes once all is read, since an archive may have a
 * member for each page. */
void cpt_mt940_check_pages (CptStatementFile *file);

G_END_DECLS
