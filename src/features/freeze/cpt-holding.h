/* One line of a review: something of a customer's, or a source that could not be read. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_HOLDING_USER,
  CPT_HOLDING_ACCOUNT,
  CPT_HOLDING_CARD,
  CPT_HOLDING_PAYMENT,
  CPT_HOLDING_CASE,
  CPT_HOLDING_JOURNAL,
} CptHoldingKind;

typedef enum
{
  /* Still to be sent. */
  CPT_HOLDING_TO_BLOCK,
  CPT_HOLDING_TO_REJECT,
  CPT_HOLDING_TO_RESTORE,
  /* What each of those becomes when it takes. */
  CPT_HOLDING_BLOCKED,
  CPT_HOLDING_REJECTED,
  CPT_HOLDING_RESTORED,
  /* Nothing to send. */
  CPT_HOLDING_ALREADY,
  CPT_HOLDING_LEFT,
  /* Failures. */
  CPT_HOLDING_REFUSED,
  CPT_HOLDING_NOT_SENT,
  CPT_HOLDING_HELD,
  CPT_HOLDING_UNKNOWN,
  CPT_HOLDING_UNREAD,
} CptHoldingResult;

/* It has a "kind", an "id", a "name" and the "state" that its service gives it, which "detail" puts in words;
 * then a "result", the "note" that explains it, and the journal "entry" of a failure. */
#define CPT_TYPE_HOLDING (cpt_holding_get_type ())
CPT_DECLARE_RECORD (CptHolding, cpt_holding, HOLDING)

CptHoldingKind cpt_holding_get_kind (CptHolding *self);
CptHoldingResult cpt_holding_get_result (CptHolding *self);

/* Returns: (transfer full): all of it on one line, translated. */
char *cpt_holding_describe (CptHolding *self);

G_END_DECLS
