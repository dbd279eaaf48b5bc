/* The outcomes that suit a case, as radio buttons. A CptDraftView of "outcome". */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_OUTCOME_ROW (cpt_outcome_row_get_type ())
G_DECLARE_FINAL_TYPE (CptOutcomeRow, cpt_outcome_row, CPT, OUTCOME_ROW, GtkBox)

/* @closed: the CptCase that is being closed. Returns: (transfer floating) */
GtkWidget *cpt_outcome_row_new (gpointer closed);

G_END_DECLS
