/* The buttons that choose a view of Today, each with its count. */

#pragma once

#include <adwaita.h>

#include "features/inbox/cpt-inbox.h"

G_BEGIN_DECLS

/* Fills @box, and calls @chosen, swapped, on @object. At first, all lines show. */
void cpt_today_views_fill (GtkBox *box, GCallback chosen, gpointer object);

CptLineView cpt_today_views_get_view (GtkBox *box);

/* Gives the keyboard to the chosen one. */
void cpt_today_views_focus (GtkBox *box);

/* Returns: (nullable): what to say when the chosen view is known to have no line. */
const char *cpt_today_views_update (GtkBox *box, CptInbox *inbox);

G_END_DECLS
