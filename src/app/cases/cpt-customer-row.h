/* A customer in a form: picked by name, or given by id while the users service fails. A CptDraftView.
 *
 * Properties: "field" and "name-field", which are "user-id" and "customer-name" unless set; "title";
 * "typed-rows", a hidden widget of the same form with the rows of those two fields, which a button then shows
 * for someone who is no customer. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_CUSTOMER_ROW (cpt_customer_row_get_type ())
G_DECLARE_FINAL_TYPE (CptCustomerRow, cpt_customer_row, CPT, CUSTOMER_ROW, GtkBox)

G_END_DECLS
