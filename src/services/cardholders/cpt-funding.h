#pragma once

#include "services/cardholders/cpt-payment-card.h"
#include "services/cardholders/cpt-prepaid-account.h"

G_BEGIN_DECLS

/* Money to put on a prepaid account, from a saved card or from one that is typed. */
#define CPT_TYPE_FUNDING (cpt_funding_get_type ())
G_DECLARE_FINAL_TYPE (CptFunding, cpt_funding, CPT, FUNDING, CptPaymentCard)

/* Gives a draft of a funding its account, whose currency and rules then apply. Without one it is refused. */
void cpt_funding_set_account (CptDraft *draft, CptPrepaidAccount *account);

/* Pays with @card, and forgets the one that was typed; NULL goes back to typing one. */
void cpt_funding_set_saved_card (CptDraft *draft, CptSavedCard *card);

/* Returns: (transfer full): the amount as the account counts it. */
char *cpt_funding_format_amount (CptFunding *self);

/* What the service says of a funding. */
#define CPT_TYPE_FUNDING_RECEIPT (cpt_funding_receipt_get_type ())
CPT_DECLARE_RECORD (CptFundingReceipt, cpt_funding_receipt, FUNDING_RECEIPT)

typedef enum
{
  CPT_FUNDING_APPROVED,
  CPT_FUNDING_DECLINED, /* by the card */
  CPT_FUNDING_DECLINED_BY_ISSUER,
  CPT_FUNDING_RESULT_OTHER, /* none, or a word that this release does not know: money may have moved */
} CptFundingResult;

CptFundingResult cpt_funding_receipt_get_result (CptFundingReceipt *self);

/* Takes the amount and the account from the reply that it was read from, and from @funding where that has
 * none. */
void cpt_funding_receipt_complete (CptFundingReceipt *self, CptFunding *funding);

/* Returns: (transfer full) (nullable): a warning with both sets of figures; NULL when they are the same. */
char *cpt_funding_receipt_dup_difference (CptFundingReceipt *self);

/* Chooses the first of the saved @cards that is valid, unless a card was already chosen or typed. */
void cpt_funding_suggest_card (CptDraft *draft, GListModel *cards);

G_END_DECLS
