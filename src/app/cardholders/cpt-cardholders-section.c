#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_cardholders_section_info = { .name = "cardholders",
                                                      .label = N_("Cardholders"),
                                                                   .service = CPT_SERVICE_CARDHOLDERS };
