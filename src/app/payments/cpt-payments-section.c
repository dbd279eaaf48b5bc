#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_payments_section_info = { .name = "payments",
                                                   .label = N_("Payments"),
                                                                .service = CPT_SERVICE_PAYMENTS };
