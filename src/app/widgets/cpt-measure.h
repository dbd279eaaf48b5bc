/* For the widgets that lay out their own children. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

int cpt_measure_least_width (GtkWidget *widget);

/* A @width that is too small counts as the least one. */
int cpt_measure_least_height (GtkWidget *widget, int width);

/* Allocates @child at @x, and never less than it needs. */
void cpt_measure_place (GtkWidget *child, int x, int width, int height);

/* For a @widget that was rearranged while it was being allocated, when GTK drops a request to resize. */
void cpt_measure_again_soon (GtkWidget *widget);

G_END_DECLS
