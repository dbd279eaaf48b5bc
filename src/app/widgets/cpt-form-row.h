/* One field of a form: its label, the control that suits its kind, and its problem underneath.
 * A CptDraftView. It hides itself for a field that this draft cannot write.
 *
 * Properties: "field"; "title", instead of the field’s label; "wide", to take a whole line of its group;
 * "counter", to count characters; "suffix", a widget after the control; "none-label", for a choice left
 * empty. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_FORM_ROW (cpt_form_row_get_type ())
G_DECLARE_FINAL_TYPE (CptFormRow, cpt_form_row, CPT, FORM_ROW, GtkBox)

gboolean cpt_form_row_is_wide (CptFormRow *self);

G_END_DECLS
