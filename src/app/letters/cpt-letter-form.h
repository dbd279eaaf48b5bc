/* The form in which a letter is chosen, edited, and saved or copied. */

#pragma once

#include "app/widgets/cpt-form.h"

G_BEGIN_DECLS

#define CPT_TYPE_LETTER_FORM (cpt_letter_form_get_type ())
G_DECLARE_FINAL_TYPE (CptLetterForm, cpt_letter_form, CPT, LETTER_FORM, CptForm)

/* @parent: in a section. One of @case_id and @payment_id is NULL. */
void cpt_letter_form_present (gpointer parent, const char *case_id, const char *payment_id);

G_END_DECLS
