/* Tells the team which customer's page this desk has open, and learns who else has it open. An auditor only
 * learns.
 *
 * Signal "changed": the others are not the same. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_CUSTOMER_VISIT (cpt_customer_visit_get_type ())
G_DECLARE_FINAL_TYPE (CptCustomerVisit, cpt_customer_visit, CPT, CUSTOMER_VISIT, GObject)

/* For a desk in a team. Returns: (transfer none) */
CptCustomerVisit *cpt_customer_visit_get (CptDesk *desk);

/* @user_id: (nullable): NULL when no customer is in view. */
void cpt_customer_visit_move (CptCustomerVisit *self, const char *user_id);

/* Returns: (transfer none): their logins; none while the server is away. */
const char *const *cpt_customer_visit_get_others (CptCustomerVisit *self);

G_END_DECLS
