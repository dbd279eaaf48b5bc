/* Sub-records as the lines of a card, in a detail and in a form. */

#pragma once

#include <gtk/gtk.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Replaces *@card (nullable), in the box of @sibling, by an empty card just after @sibling. */
void cpt_subrecord_card_renew (GtkWidget **card, gpointer sibling, gboolean visible);

/* Returns: (transfer floating): a horizontal box that shows @item, to which buttons may be appended. */
GtkWidget *cpt_subrecord_line_new (CptRecord *item, gboolean is_personal);

/* Appends a button named by @action, a translated verb, and the item’s title. Returns: (transfer none) */
GtkWidget *cpt_subrecord_line_add_button (GtkWidget *line, const char *icon_name, const char *action);

/* The item of the line that holds @button. Returns: (transfer none) */
CptRecord *cpt_subrecord_line_get_item (GtkWidget *button);

G_END_DECLS
