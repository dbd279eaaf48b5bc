/* The calls of features/freeze. */

#include "cancel/cpt-trial.h"
#include "features/freeze/cpt-card-loss.h"
#include "features/freeze/cpt-closure-review.h"
#include "features/freeze/cpt-freeze.h"
#include "services/accounts/cpt-account.h"
#include "services/cpt-services.h"

#define CARDHOLDERS cpt_desk_get_client (t->desk, CPT_SERVICE_CARDHOLDERS)

static CptHolderScope *
make_scope (CptTrial *t)
{
  return cpt_trial_keep (t, cpt_holder_scope_new ("686", "686"));
}

static CptPrepaidCard *
get_card (CptTrial *t)
{
  return cpt_trial_first (t, cpt_cardholders_list (CARDHOLDERS, make_scope (t), CPT_NOUN_CARDS, NULL));
}

CALL (cpt_freeze_read_standing_async, PLAIN)
{
  cpt_freeze_read_standing_async (t->desk, CUSTOMER, CANCELLABLE);
}

CALL (cpt_freeze_review_async, PLAIN)
{
  cpt_freeze_review_async (t->desk, CUSTOMER, CPT_FREEZING, CANCELLABLE);
}

CALL (cpt_freeze_run_async, CHANGES_MANY)
{
  CptFreezeOrder *order = cpt_trial_keep (t, g_object_new (CPT_TYPE_FREEZE_ORDER, "reason", "Fraud", NULL));

  cpt_freeze_run_async (t->desk, CUSTOMER, t->round % 2 ? CPT_FREEZING : CPT_UNFREEZING, order, NULL,
                        UNCANCELLABLE);
}

CALL (cpt_freeze_keep_suspended_async, PLAIN)
{
  CptAccount *account =
      cpt_trial_keep (t, g_object_new (CPT_TYPE_BILLING_ACCOUNT, "id", "1013", "owner-id", CUSTOMER, NULL));

  cpt_freeze_keep_suspended_async (t->desk, account, NULL, UNCANCELLABLE);
}

CALL (cpt_closure_review_async, PLAIN) { cpt_closure_review_async (t->desk, CUSTOMER, CANCELLABLE); }

CALL (cpt_cardholders_block_card_async, CHANGES)
{
  CptPrepaidCard *card = get_card (t);

  cpt_cardholders_block_card_async (CARDHOLDERS, make_scope (t), card, "other", NULL, UNCANCELLABLE);
}

CALL (cpt_card_block_async, CHANGES)
{
  CptCardBlocking *blocking =
      cpt_trial_keep (t, g_object_new (CPT_TYPE_CARD_BLOCKING, "cause", "other", NULL));
  CptPrepaidCard *card = get_card (t);

  cpt_card_block_async (t->desk, make_scope (t), card, blocking, UNCANCELLABLE);
}

CALL (cpt_card_read_blocking_async, PLAIN)
{
  CptPrepaidCard *card = get_card (t);

  cpt_card_read_blocking_async (t->desk, make_scope (t), card, CANCELLABLE);
}

CALL (cpt_card_revive_async, CHANGES)
{
  CptPrepaidCard *card = get_card (t);

  cpt_card_revive_async (t->desk, make_scope (t), card, NULL, FALSE, UNCANCELLABLE);
}
