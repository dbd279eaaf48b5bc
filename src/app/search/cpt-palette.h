/* The popover of “Search everything”: an entry, and the groups of results as they arrive. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_PALETTE (cpt_palette_get_type ())
G_DECLARE_FINAL_TYPE (CptPalette, cpt_palette, CPT, PALETTE, GtkPopover)

GtkWidget *cpt_palette_new (CptDesk *desk);

G_END_DECLS
