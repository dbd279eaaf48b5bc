#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_accounts_section_info = { .name = "accounts",
                                                   .label = N_("Accounts"),
                                                                .service = CPT_SERVICE_ACCOUNTS };
