#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_journal_section_info = { .name = "journal",
                                                  .label = N_("Journal"), .service = CPT_N_SERVICES };
