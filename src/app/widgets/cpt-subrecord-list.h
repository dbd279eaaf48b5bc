/* A sub-record, or a list of them, in a detail: each with all that it holds. A CptRecordView.
 * It is hidden for a record that lacks the field.
 *
 * Properties: "field"; "empty-text", without which an empty list hides itself; "linked", to give each row
 * a button that emits "opened" (CptRecord). */

#pragma once

#include <adwaita.h>

#include "model/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_SUBRECORD_LIST (cpt_subrecord_list_get_type ())
G_DECLARE_FINAL_TYPE (CptSubrecordList, cpt_subrecord_list, CPT, SUBRECORD_LIST, GtkBox)

/* Replaces *@card (nullable), in the box of @sibling, by an empty card just after @sibling. */
void cpt_subrecord_card_renew (GtkWidget **card, gpointer sibling, gboolean visible);

/* Returns: (transfer floating): a horizontal box that shows @item, to which buttons may be appended. */
GtkWidget *cpt_subrecord_line_new (CptRecord *item, gboolean is_personal);

/* Appends a button named by @action, a translated verb, and the item’s title. Returns: (transfer none) */
GtkWidget *cpt_subrecord_line_add_button (GtkWidget *line, const char *icon_name, const char *action);

/* The item of the line that holds @button. Returns: (transfer none) */
CptRecord *cpt_subrecord_line_get_item (GtkWidget *button);

G_END_DECLS
