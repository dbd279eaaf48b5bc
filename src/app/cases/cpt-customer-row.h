/* The customer of a case in a form: picked by name, or given by id while the users service fails. A
 * CptDraftView of "user-id", which also writes "customer-name". */

#pragma once

#include <adwaita.h>

#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

#define CPT_TYPE_CUSTOMER_ROW (cpt_customer_row_get_type ())
G_DECLARE_FINAL_TYPE (CptCustomerRow, cpt_customer_row, CPT, CUSTOMER_ROW, GtkBox)

/* Once, before it is shown. */
void cpt_customer_row_set_service (CptCustomerRow *self, CptUsersService *service);

G_END_DECLS
