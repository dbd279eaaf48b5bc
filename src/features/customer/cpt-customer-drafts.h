/* Forms that start from a customer. Each returns (transfer full). */

#pragma once

#include "features/customer/cpt-customer.h"
#include "services/accounts/cpt-account-kind.h"

G_BEGIN_DECLS

/* From the default sub-account. The payer's number is filled in only when the loaded payments agree on one.
 */
CptDraft *cpt_customer_draft_payment (CptCustomer *self);

CptDraft *cpt_customer_draft_account (CptCustomer *self, const CptAccountKind *kind);

G_END_DECLS
