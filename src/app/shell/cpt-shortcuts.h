/* The keys of the main window, and the dialog that lists them. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void cpt_shortcuts_install (GtkWidgetClass *widget_class);
void cpt_shortcuts_present (gpointer widget);

G_END_DECLS
