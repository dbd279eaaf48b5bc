/* SWIFT MT940 statements. */

#pragma once

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

/* Adds the statements of @bytes to @file. */
gboolean cpt_mt940_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error);

G_END_DECLS
