/* The figures of a CptLibraryStatement, and its original files.
 * Signals: "close"; "show-file" (const char *name, CptStatementFile). */

#pragma once

#include "app/widgets/cpt-detail.h"

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATEMENT_BANNER (cpt_statement_banner_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementBanner, cpt_statement_banner, CPT, STATEMENT_BANNER, CptDetail)

G_END_DECLS
