#pragma once

#include "services/payments/cpt-payment.h"
#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_REASON_REFERENCE,
  CPT_REASON_CONFIRMED,
  CPT_REASON_NO_REFERENCE,
  CPT_REASON_SEVERAL_MOVEMENTS,
  CPT_REASON_SEVERAL_PAYMENTS,
  CPT_REASON_MAYBE_DELETED,
  CPT_REASON_DELETED,
  CPT_REASON_TAKEN,
  CPT_REASON_NO_MOVEMENT,
  CPT_REASON_INCOMPLETE,
  CPT_REASON_SET_ASIDE,
  CPT_REASON_LAPSED,
  CPT_REASON_GROUP,
  CPT_REASON_OTHER_AMOUNT,
  CPT_REASON_LEFT_OUT,
} CptMatchReason;

/* Where one settled payment stands against the library: its "standing" and the "reason" for it, the
 * "movement" that it is matched with, or else its "candidates". "state" is the standing as scripts know it,
 * where a payment that no movement fits is unmatched, even if it was set aside or is proposed with another
 * amount. */
#define CPT_TYPE_MATCH (cpt_match_get_type ())
CPT_DECLARE_RECORD (CptMatch, cpt_match, MATCH)

/* Returns: (transfer full): with no state yet, but the payment's account, signed amount, Paris day and
 * references. */
CptMatch *cpt_match_new (CptPayment *payment, GTimeZone *paris);

/* Also sets the state that goes with @reason. */
void cpt_match_set_reason (CptMatch *self, CptMatchReason reason);

/* Whether it still needs a person: neither matched, set aside nor left out. */
gboolean cpt_match_remains (CptMatch *self);

G_END_DECLS
