/* A short list of records inside a detail, one row each, under an optional heading. As a CptRecordView it
 * shows the list "field"; without that property it shows the model that it is given.
 *
 * Properties: "title"; "empty-text", without which an empty list hides itself; "title-field";
 * "subtitle-fields" and "end-fields", names separated by spaces; "copy-field"; "activatable".
 * A list with a title can be exported.
 * Signal "activated" (CptRecord).
 * Signal "locate": as for a CptRecordList. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_ITEM_LIST (cpt_item_list_get_type ())
G_DECLARE_FINAL_TYPE (CptItemList, cpt_item_list, CPT, ITEM_LIST, GtkBox)

/* @model: (nullable) */
void cpt_item_list_set_model (CptItemList *self, GListModel *model);

G_END_DECLS
