/* A row of controls that goes on to another line when their natural widths do not fit, as AdwWrapBox does
 * from libadwaita 1.7 on. A line's spare room goes to those that expand. CSS does not give the gap: it is
 * "spacing", 6 unless set. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_WRAP_BOX (cpt_wrap_box_get_type ())
G_DECLARE_FINAL_TYPE (CptWrapBox, cpt_wrap_box, CPT, WRAP_BOX, GtkWidget)

G_END_DECLS
