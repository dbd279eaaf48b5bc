/* One field of a form: its label, the control that suits its kind, and its problem underneath.
 * A CptDraftView. It hides itself for a field that this draft cannot write.
 *
 * Properties: "field"; "title", instead of the field’s label; "wide", to take a whole line of its group;
 * "counter", to count characters; "suffix", a widget after the control; "none-label", for a choice left
 * empty. */

#pragma once

#include "app/widgets/cpt-chooser.h"

G_BEGIN_DECLS

#define CPT_TYPE_FORM_ROW (cpt_form_row_get_type ())
G_DECLARE_FINAL_TYPE (CptFormRow, cpt_form_row, CPT, FORM_ROW, GtkBox)

gboolean cpt_form_row_is_wide (CptFormRow *self);

/* For a text whose choices are known only at run time. Call it before the form is presented.
 * Returns: (transfer none): its control, to be filled. */
CptChooser *cpt_form_row_use_chooser (CptFormRow *self);

G_END_DECLS
