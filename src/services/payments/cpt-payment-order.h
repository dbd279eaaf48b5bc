/* The two ways to start a payment. Neither moves money. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* A new payment. With "hashes-proxies", its "creditor-value" may be a phone number or an e-mail address. */
#define CPT_TYPE_PAYMENT_ORDER (cpt_payment_order_get_type ())
CPT_DECLARE_RECORD (CptPaymentOrder, cpt_payment_order, PAYMENT_ORDER)

/* Returns: (transfer full) (nullable): the proxy to hash; NULL without an error when the creditor is
 * sent as given. */
char *cpt_payment_order_dup_proxy (CptPaymentOrder *self, GError **error);

/* The answer to a money request, which already names the amount and the creditor. */
#define CPT_TYPE_PAYMENT_ANSWER (cpt_payment_answer_get_type ())
CPT_DECLARE_RECORD (CptPaymentAnswer, cpt_payment_answer, PAYMENT_ANSWER)

/* Returns: (transfer full) (nullable): where a phone number without a prefix is dialled from. */
char *cpt_payment_order_dup_country (CptPaymentOrder *self);

G_END_DECLS
