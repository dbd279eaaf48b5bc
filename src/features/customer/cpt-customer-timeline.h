/* A customer's payments, movements, notes, cases and journal entries, as one list. */

#pragma once

#include "features/customer/cpt-customer.h"
#include "record/cpt-paged-list.h"

G_BEGIN_DECLS

/* One line, as the customer sees it. "basis" says why it is theirs, and "item" is the record that it tells
 * of. */
#define CPT_TYPE_CUSTOMER_EVENT (cpt_customer_event_get_type ())
CPT_DECLARE_RECORD (CptCustomerEvent, cpt_customer_event, CUSTOMER_EVENT)

/* Merges what is loaded, latest first, down to the customer's depth.
 * @parts: a mask of 1 << CptCustomerPart. @has_more: (out). Returns: (transfer full) */
GListModel *cpt_customer_dup_timeline (CptCustomer *self, guint parts, gboolean *has_more);

/* The same, read afresh and to its end, for an export. It fails when one of its sources does. Returns:
 * (transfer full) */
CptPagedList *cpt_customer_list_whole_timeline (CptCustomer *self, guint parts);

/* Returns: (transfer full) (nullable): the latest loaded payment on one of their IBANs that failed in
 * the 30 days up to @today. */
CptCustomerEvent *cpt_customer_dup_failure (CptCustomer *self, CptDate today);

G_END_DECLS
