/* What adding one file did, with a button for what it leaves to do. Its record is a CptImportReport.
 * Signal "question-opened" (CptImportReport). */

#pragma once

#include <adwaita.h>

#include "app/widgets/cpt-detail.h"

G_BEGIN_DECLS

#define CPT_TYPE_IMPORT_LINE (cpt_import_line_get_type ())
G_DECLARE_FINAL_TYPE (CptImportLine, cpt_import_line, CPT, IMPORT_LINE, CptDetail)

G_END_DECLS
