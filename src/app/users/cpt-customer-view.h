/* A part of a user’s page that shows some of the whole customer. The page hands the same CptCustomer to each.
 */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "features/customer/cpt-customer.h"

G_BEGIN_DECLS

#define CPT_TYPE_CUSTOMER_VIEW (cpt_customer_view_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptCustomerView, cpt_customer_view, CPT, CUSTOMER_VIEW, AdwBin)

struct _CptCustomerViewClass
{
  AdwBinClass parent_class;

  guint parts; /* a mask of 1 << CptCustomerPart: loaded when the view is first in sight */
  /* Called for a new customer, and when one of those parts changes. */
  void (*update) (CptCustomerView *self, CptCustomer *customer);
};

/* Gives @customer to each view below @page. */
void cpt_customer_views_show (GtkWidget *page, CptCustomer *customer);

/* Returns: (transfer none) (nullable) */
CptCustomer *cpt_customer_view_get_customer (gpointer self);

/* Loads again each of its parts that failed. */
void cpt_customer_view_retry (gpointer self);

GType cpt_user_bank_accounts_get_type (void);
GType cpt_linked_accounts_get_type (void);
GType cpt_linked_holder_get_type (void);
GType cpt_customer_history_get_type (void);

G_END_DECLS
