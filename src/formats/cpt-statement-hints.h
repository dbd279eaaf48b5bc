#pragma once

#include "formats/cpt-table-hints.h"

G_BEGIN_DECLS

/* What the agent says of a file that does not say it itself, such as its "account". The library stores it
 * beside the file, so that the file reads the same way again: keep the names of its fields.
 * A "…-column" holds a table's column by its letter or header, or CPT_HINT_NO_COLUMN. */
#define CPT_TYPE_STATEMENT_HINTS (cpt_statement_hints_get_type ())
CPT_DECLARE_RECORD (CptStatementHints, cpt_statement_hints, STATEMENT_HINTS)

G_END_DECLS
