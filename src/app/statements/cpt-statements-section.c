#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_statements_section_info = { .name = "statements",
                                                     .label = N_("Statements"), .service = CPT_N_SERVICES };
