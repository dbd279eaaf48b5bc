/* Lays cards out in as many equal columns as fit, each card under the shortest column so far. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_CARD_GRID (cpt_card_grid_get_type ())
G_DECLARE_FINAL_TYPE (CptCardGrid, cpt_card_grid, CPT, CARD_GRID, GtkWidget)

void cpt_card_grid_append (CptCardGrid *self, GtkWidget *card);

G_END_DECLS
