/* Where each part of a customer is read from. For cpt-customer.c. */

#pragma once

#include "features/customer/cpt-customer.h"

G_BEGIN_DECLS

/* Ends @task, whose source is the desk, with a GListModel or an error. The read may outlive @self. */
void cpt_customer_read_part (CptCustomer *self, CptCustomerPart part, GTask *task);

G_END_DECLS
