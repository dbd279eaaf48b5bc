/* The form that opens a case, or edits one.
 *
 * Signal "opened" (CptFullCase): the new case is stored, and the form has closed. Its default handler shows
 * the case: stop the emission to stay where you are, or connect after it to go on from the case's page. */

#pragma once

#include "app/widgets/cpt-form.h"
#include "features/cases/cpt-case-opening.h"

G_BEGIN_DECLS

#define CPT_TYPE_CASE_FORM (cpt_case_form_get_type ())
G_DECLARE_FINAL_TYPE (CptCaseForm, cpt_case_form, CPT, CASE_FORM, CptForm)

/* @parent: any widget of a window that has a desk. @start: copied. Returns: (transfer none) */
CptCaseForm *cpt_case_form_present (gpointer parent, const CptCaseStart *start);

/* @parent: in a section. */
void cpt_case_form_present_edit (gpointer parent, CptFullCase *original);

G_END_DECLS
