/* What an agent types about a payment that exists. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* The authentication, risk data and Trusteer result that may go with an approval. None has a default. */
#define CPT_TYPE_PAYMENT_CHECKS (cpt_payment_checks_get_type ())
CPT_DECLARE_RECORD (CptPaymentChecks, cpt_payment_checks, PAYMENT_CHECKS)

/* Payments to look up: pasted text that holds their ids, and the customer's number. */
#define CPT_TYPE_PAYMENT_LOOKUP (cpt_payment_lookup_get_type ())
CPT_DECLARE_RECORD (CptPaymentLookup, cpt_payment_lookup, PAYMENT_LOOKUP)

/* Returns: (transfer full): each payment id in @text (nullable), once, whatever stands between them. */
GStrv cpt_payment_find_ids (const char *text);

/* Field rules. */
void cpt_payment_check_customer (CptDraft *draft, const CptField *field);

G_END_DECLS
