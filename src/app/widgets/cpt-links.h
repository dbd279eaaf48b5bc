/* What a middle click, Ctrl+Enter and the context menu do on a link or on a list's row. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Says where @widget leads. One whose action is "win.open" need not, and a CptRecordList has "locate".
 * @location: (nullable) */
void cpt_link_set_location (gpointer widget, const char *location);

/* Serves all that is inside @container: a window, or a popover. */
void cpt_links_install (GtkWidget *container);

G_END_DECLS
