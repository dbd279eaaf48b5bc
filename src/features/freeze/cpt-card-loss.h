/* Blocks a card with its cause, and keeps one that was lost from coming back by mistake. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/cardholders/cpt-cardholders-service.h"

G_BEGIN_DECLS

/* What the agent gives: a "cause" (lost, stolen, fraud or other), and a "reason", which the last one needs.
 */
#define CPT_TYPE_CARD_BLOCKING (cpt_card_blocking_get_type ())
CPT_DECLARE_RECORD (CptCardBlocking, cpt_card_blocking, CARD_BLOCKING)

/* Reads the journal's entry that blocked @card as lost or stolen, for fraud or by a freeze, unless the card
 * was activated since. */
void cpt_card_read_blocking_async (CptDesk *desk, CptHolderScope *scope, CptPrepaidCard *card,
                                   GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data);

/* Returns: (transfer full) (nullable): NULL without an error if there is none. */
CptJournalEntry *cpt_card_read_blocking_finish (GAsyncResult *result, GError **error);

/* Its cause, in a sentence that holds nothing personal. */
const char *cpt_card_describe_blocking (CptJournalEntry *blocking);

/* The next two cannot be cancelled. */

/* @card may be inactive already, as when a frozen customer loses it. @blocking: from a checked draft. */
void cpt_card_block_async (CptDesk *desk, CptHolderScope *scope, CptPrepaidCard *card,
                           CptCardBlocking *blocking, GAsyncReadyCallback callback, gpointer user_data);

/* Without @is_confirmed, a card that was blocked as lost or stolen, for fraud or by a freeze fails with
 * CPT_ERROR_UNCONFIRMED, which says why, when and by whom. @reason: (nullable) */
void cpt_card_revive_async (CptDesk *desk, CptHolderScope *scope, CptPrepaidCard *card, const char *reason,
                            gboolean is_confirmed, GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_card_block_async() and cpt_card_revive_async(). Returns: (transfer full) (nullable): the card as
 * it now is. */
CptPrepaidCard *cpt_card_change_finish (GAsyncResult *result, GError **error);

G_END_DECLS
