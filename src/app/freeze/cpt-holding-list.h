#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Gives @list a row for each CptHolding among the "items" of @review, and hides it when there is none. */
void cpt_holding_list_show (GtkListBox *list, gpointer review);

G_END_DECLS
