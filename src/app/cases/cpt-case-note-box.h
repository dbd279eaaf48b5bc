/* Where a note on one case is typed. What is not sent is kept on this computer, and comes back with the case.
 */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_CASE_NOTE_BOX (cpt_case_note_box_get_type ())
G_DECLARE_FINAL_TYPE (CptCaseNoteBox, cpt_case_note_box, CPT, CASE_NOTE_BOX, GtkBox)

/* @shown: a CptCase. Returns: (transfer floating) */
GtkWidget *cpt_case_note_box_new (CptDesk *desk, gpointer shown);

G_END_DECLS
