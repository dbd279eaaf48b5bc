/* The "customer" actions of a user’s page: note, delete-note, new-payment, new-account, link and unlink. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "features/customer/cpt-customer.h"

G_BEGIN_DECLS

void cpt_customer_actions_install (GtkWidgetClass *page_class);

/* Says whom they act on. @customer: (nullable): NULL turns them off. */
void cpt_customer_actions_update (GtkWidget *page, CptCustomer *customer);

G_END_DECLS
