/* Ties a form to the customer of a record that does not name one, such as a movement or a cardholder. */

#pragma once

#include "app/widgets/cpt-form.h"

G_BEGIN_DECLS

/* As cpt_form_keep_input(), for a form about @record. */
void cpt_form_keep_input_about (CptForm *form, const char *key, gpointer record);

/* Returns: (transfer none) (nullable): the customer that was found when @form opened. A service may no longer
 * tell once they are closed. */
const char *cpt_form_get_found_owner (CptForm *form);

G_END_DECLS
