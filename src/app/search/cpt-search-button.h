/* “Search everything”, in the header bar. Its popover is built on first use. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_SEARCH_BUTTON (cpt_search_button_get_type ())
G_DECLARE_FINAL_TYPE (CptSearchButton, cpt_search_button, CPT, SEARCH_BUTTON, AdwBin)

/* @desk: (nullable). Nothing of the desk before is kept. */
void cpt_search_button_set_desk (CptSearchButton *self, CptDesk *desk);

void cpt_search_button_popup (CptSearchButton *self);

void cpt_search_button_set_compact (CptSearchButton *self, gboolean is_compact);

G_END_DECLS
