/* Ctrl+M and Ctrl+P, on whatever record is open in a window. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Installs "win.note" and "win.print". Each says why when it can do nothing. */
void cpt_record_keys_install (GtkWidgetClass *window_class);

G_END_DECLS
