#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_users_section_info = { .name = "users",
                                                .label = N_("Users"), .service = CPT_SERVICE_USERS };
