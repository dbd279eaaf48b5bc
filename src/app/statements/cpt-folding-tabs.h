/* The tabs of a section's pages, which give way to a chooser in a narrow window. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @tabs: holds all its toggle buttons by now, and is in a GtkBox inside a CptAdaptive. */
void cpt_tabs_fold_when_narrow (GtkWidget *tabs);

G_END_DECLS
