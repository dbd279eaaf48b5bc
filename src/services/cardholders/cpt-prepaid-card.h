#pragma once

#include "services/cardholders/cpt-cardholder.h"

G_BEGIN_DECLS

/* How long a full number stays on screen. */
#define CPT_CARD_REVEAL_SECONDS 30

/* A holder's card. Its "id" can be its number, so it is secret: show "name" instead. */
#define CPT_TYPE_PREPAID_CARD (cpt_prepaid_card_get_type ())
CPT_DECLARE_RECORD (CptPrepaidCard, cpt_prepaid_card, PREPAID_CARD)

CptActivity cpt_prepaid_card_get_status (CptPrepaidCard *self);

#define CPT_TYPE_CARD_NUMBER (cpt_card_number_get_type ())
CPT_DECLARE_RECORD (CptCardNumber, cpt_card_number, CARD_NUMBER)

/* Returns: (transfer full): in groups of four. */
char *cpt_card_number_format (CptCardNumber *self);

/* Computes "•••• 1234" from "last4". Returns: (transfer full) (nullable) */
char *cpt_card_compute_masked (CptRecord *record);

G_END_DECLS
