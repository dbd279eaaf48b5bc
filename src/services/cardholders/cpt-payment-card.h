#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* A credit or debit card as it is typed, with its billing address: what a saved card and a funding share. */
#define CPT_TYPE_PAYMENT_CARD (cpt_payment_card_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptPaymentCard, cpt_payment_card, CPT, PAYMENT_CARD, CptRecord)

struct _CptPaymentCardClass
{
  CptRecordClass parent_class;
};

/* The rules that span a card's fields. They are not in the table, since a funding may name a saved card. */
void cpt_payment_card_check (CptDraft *draft);

/* Returns: (transfer full): a copy as it is sent. */
gpointer cpt_payment_card_normalize (gpointer self);

/* A card that the signed-on user keeps with the service. The list of payment methods gives its summary. */
#define CPT_TYPE_SAVED_CARD (cpt_saved_card_get_type ())
G_DECLARE_FINAL_TYPE (CptSavedCard, cpt_saved_card, CPT, SAVED_CARD, CptPaymentCard)

G_END_DECLS
