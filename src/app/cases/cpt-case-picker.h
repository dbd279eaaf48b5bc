/* Adds a record to a case that the agent picks among the open ones. */

#pragma once

#include <gtk/gtk.h>

#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* @start: from cpt_case_start_async(), with the record's link. Until a search is typed, only its customer's
 * cases are offered. */
void cpt_case_picker_present (gpointer parent, CptFullCase *start);

G_END_DECLS
