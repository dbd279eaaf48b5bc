/* What an agent does to the case of a page, as its "case." actions. */

#pragma once

#include "app/cases/cpt-case-page.h"

G_BEGIN_DECLS

void cpt_case_actions_install (GtkWidgetClass *page_class);

/* Turns on those that its case allows; with no case, none. */
void cpt_case_actions_update (CptCasePage *page);

G_END_DECLS
