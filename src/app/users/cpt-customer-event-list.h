#pragma once

#include "app/widgets/cpt-widgets.h"
#include "features/customer/cpt-customer-timeline.h"

G_BEGIN_DECLS

/* Returns: (transfer floating): an empty list, whose rows lead to their record. */
GtkWidget *cpt_customer_event_list_new (void);

void cpt_customer_event_list_clear (GtkWidget *list);
void cpt_customer_event_list_append (GtkWidget *list, CptCustomerEvent *event);

/* Keeps the rows that have not changed, and so the focus. */
void cpt_customer_event_list_show (GtkWidget *list, GListModel *events);

G_END_DECLS
