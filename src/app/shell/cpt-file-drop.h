/* Files that are dropped on the window: the page under them keeps them, or else the viewer opens them. */

#pragma once

#include <adwaita.h>

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

/* @hint: a label over the window, which says during a drag what a drop would do. */
void cpt_file_drop_install (CptWindow *window, GtkWidget *hint);

/* What that label says while @section would keep the files. @text: static. */
void cpt_file_drop_set_hint (gpointer section, const char *text);

G_END_DECLS
