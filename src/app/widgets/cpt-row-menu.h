/* The context menu of a link or of a list's row. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @location: (nullable): where @row leads. @cell: (nullable): the part of @row under the pointer.
 * @point: in the coordinates of @row's window. */
void cpt_row_menu_popup (GtkWidget *row, const char *location, GtkWidget *cell,
                         const graphene_point_t *point);

G_END_DECLS
