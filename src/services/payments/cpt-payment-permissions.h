/* Whether a payment may be approved or rejected. */

#pragma once

#include "desk/cpt-permission.h"
#include "services/payments/cpt-payments-service.h"

G_BEGIN_DECLS

/* By its status and direction. @error says why for CPT_PERMISSION_REFUSED. */
CptPermission cpt_payment_permit_decision (CptPayment *payment, GError **error);

/* As far as the payment itself tells: see cpt_payment_check_retry_async() for the rest. */
CptPermission cpt_payment_permit_retry (CptPayment *payment, GError **error);

G_END_DECLS
