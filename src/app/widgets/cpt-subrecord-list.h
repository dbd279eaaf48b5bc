/* A sub-record, or a list of them, in a detail: each with all that it holds. A CptRecordView.
 * It is hidden for a record that lacks the field.
 *
 * Properties: "field"; "empty-text", without which an empty list hides itself; "linked", to give each row
 * a button that emits "opened" (CptRecord).
 * Signal "locate": as for a CptRecordList. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_SUBRECORD_LIST (cpt_subrecord_list_get_type ())
G_DECLARE_FINAL_TYPE (CptSubrecordList, cpt_subrecord_list, CPT, SUBRECORD_LIST, GtkBox)

G_END_DECLS
