/* A viewport follows the focus by where widgets were in the last frame, which is wrong once they have moved.
 */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* After the next frame, scrolls to the whole of @widget if the focus is still in it. */
void cpt_widget_scroll_into_view (gpointer widget);

G_END_DECLS
