/* The actions of any window that has a CptWorkspace. Each window adds "win.open" itself. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void cpt_navigation_install (GtkWidgetClass *window_class);

G_END_DECLS
