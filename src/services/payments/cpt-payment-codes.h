/* The words of the payments service, for field tables. */

#pragma once

#include "record/cpt-field.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_PAYMENT_INITIAL,
  CPT_PAYMENT_APPROVED,
  CPT_PAYMENT_ACCEPTED,
  CPT_PAYMENT_SETTLED,
  CPT_PAYMENT_FAILED,
  CPT_PAYMENT_REJECTED,
  CPT_PAYMENT_CANCELED,
  CPT_PAYMENT_EXPIRED,
  CPT_PAYMENT_NOT_FOUND,    /* the service's "Unknown" */
  CPT_PAYMENT_STATUS_OTHER, /* a word that this release does not know */
  CPT_PAYMENT_STATUS_UNSET,
} CptPaymentStatus;

typedef enum
{
  CPT_PAYMENT_SENT,
  CPT_PAYMENT_RECEIVED,
  CPT_PAYMENT_DIRECTION_OTHER,
  CPT_PAYMENT_DIRECTION_UNSET,
} CptPaymentDirection;

extern const CptChoice cpt_payment_statuses[];
extern const CptChoice cpt_payment_directions[];
extern const CptChoice cpt_payment_creditor_types[];
extern const CptChoice cpt_payment_origins[];
extern const CptChoice cpt_payment_rejections[];

/* What an ISO 20022 status reason means. @code: (nullable). Returns: (nullable): translated. */
const char *cpt_payment_failure_get_name (const char *code);

/* What the agent can do about it. @code: (nullable). Returns: translated. */
const char *cpt_payment_failure_get_advice (const char *code);

/* Whether the bank took the payment for a repeat of another. @code: (nullable) */
gboolean cpt_payment_failure_is_duplicate (const char *code);

G_END_DECLS
