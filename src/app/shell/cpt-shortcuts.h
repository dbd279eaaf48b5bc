/* The keys of the main window, and the dialog that lists them. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void cpt_shortcuts_install (GtkWidgetClass *widget_class);
void cpt_shortcuts_present (gpointer widget);

/* The keys that change tabs, which come before those of the widget that has the focus. */
void cpt_shortcuts_add_tab_keys (GtkWidget *window);

G_END_DECLS
