#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"

const CptSectionInfo cpt_reconciliation_section_info = { .name = "reconciliation",
                                                         .label = N_("Reconciliation"),
                                                                      .service = CPT_N_SERVICES };
