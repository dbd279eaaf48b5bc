/* Edits a sub-record, or a list of them, in a form. A CptDraftView; hidden when the draft cannot write it.
 *
 * Properties: "field"; "title", instead of the field’s label; "empty-text"; "form", the resource of the
 * CptForm that edits one item; "source", a word that tells the picker what to offer. With both, the picker
 * comes first. */

#pragma once

#include <adwaita.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_SUBRECORD_ROW (cpt_subrecord_row_get_type ())
G_DECLARE_FINAL_TYPE (CptSubrecordRow, cpt_subrecord_row, CPT, SUBRECORD_ROW, GtkBox)

/* Lets the agent pick from @source, and ends with cpt_subrecord_row_add() unless they cancel. */
typedef void (*CptSubrecordPicker) (CptSubrecordRow *row, const char *source, gpointer user_data);

/* For every row in @form, and in the forms that those open. @user_data: an object, which they keep. */
void cpt_subrecord_rows_set_picker (gpointer form, CptSubrecordPicker picker, gpointer user_data);

/* Replaces a single sub-record, or adds to a list that does not have an equal item yet. */
void cpt_subrecord_row_add (CptSubrecordRow *self, gpointer item);

/* For a picker that lacks what the agent wants. */
void cpt_subrecord_row_open_form (CptSubrecordRow *self);

G_END_DECLS
