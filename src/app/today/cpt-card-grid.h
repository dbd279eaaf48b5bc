/* Lays cards out in as many equal columns as fit, from left to right. A card's column does not depend on any
 * height, so that none moves sideways when one unfolds. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_CARD_GRID (cpt_card_grid_get_type ())
G_DECLARE_FINAL_TYPE (CptCardGrid, cpt_card_grid, CPT, CARD_GRID, GtkWidget)

void cpt_card_grid_append (CptCardGrid *self, GtkWidget *card);

G_END_DECLS
