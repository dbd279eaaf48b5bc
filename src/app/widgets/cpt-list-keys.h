/* Moving about a column view, above all for someone without a pointer. */
#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Tab leaves @list, instead of going through each of its rows and selecting it. */
void cpt_list_make_one_stop (GtkWidget *list);

/* The same, and a screen reader says the cells of the row that the arrows reach. */
void cpt_list_make_navigable (GtkColumnView *view);

/* The GtkListView inside @view. Returns: (transfer none) */
GtkWidget *cpt_list_get_rows (GtkColumnView *view);

/* Brings a row into view, without taking the focus from elsewhere. */
void cpt_list_scroll_to (GtkColumnView *view, guint position);

/* When one pane shows at a time, a click on a row turns to its record, even if it was selected already. */
void cpt_list_pick_on_click (GtkColumnView *view);

/* Gives @button a menu that sorts @view, whose titles cannot take the focus. */
void cpt_list_add_sort_menu (GtkColumnView *view, GtkMenuButton *button);

G_END_DECLS
