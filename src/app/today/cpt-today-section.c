#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_today_section_info = { .name = "today",
                                                .label = N_("Today"), .service = CPT_N_SERVICES };
