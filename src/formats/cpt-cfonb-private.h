/* The fields of CFONB 120 that both checking and decoding read. */

#pragma once

#include "formats/cpt-statement-file-private.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_CFONB_OPENING = 1,
  CPT_CFONB_MOVEMENT = 4,
  CPT_CFONB_DETAIL = 5,
  CPT_CFONB_CLOSING = 7,
} CptCfonbType;

typedef enum
{
  CPT_CFONB_NO_AMOUNT,
  CPT_CFONB_SIGNED,
  CPT_CFONB_UNSIGNED,
} CptCfonbAmount;

/* Sets the value of @amount, and its decimals if the record has them. */
CptCfonbAmount cpt_cfonb_get_amount (const CptFixedRecord *record, CptMoney *amount);

static inline CptDate
cpt_cfonb_get_date (const CptFixedRecord *record, guint column)
{
  return cpt_fixed_record_get_date (record, column + 4, column + 2, column);
}

void cpt_cfonb_decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer);

G_END_DECLS
