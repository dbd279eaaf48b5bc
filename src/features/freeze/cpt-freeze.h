/* Blocks all that is linked to a customer, and later restores only that. The journal is the only record, so
 * any process and any desk of a team can go on from where another stopped. docs/freeze.md has the rules. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/freeze/cpt-holding.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_FREEZING,
  CPT_UNFREEZING,
} CptFreezeDirection;

typedef enum
{
  CPT_FREEZE_NONE,
  CPT_FREEZE_PARTIAL,
  CPT_FREEZE_WHOLE,
  CPT_FREEZE_LIFTING,
} CptFreezePhase;

/* Where a customer stands: a "phase", and unless that is none, "since" when, by which "agent", and the latest
 * "reason" for freezing. */
#define CPT_TYPE_FREEZE_STANDING (cpt_freeze_standing_get_type ())
CPT_DECLARE_RECORD (CptFreezeStanding, cpt_freeze_standing, FREEZE_STANDING)

CptFreezePhase cpt_freeze_standing_get_phase (CptFreezeStanding *self);

/* Returns: (transfer full) (nullable): translated; NULL for a customer who is not frozen. */
char *cpt_freeze_standing_describe (CptFreezeStanding *self);

/* Returns: (nullable): that the freeze or the unfreezing is not complete, translated. */
const char *cpt_freeze_standing_get_caveat (CptFreezeStanding *self);

/* It asks no service. */
void cpt_freeze_read_standing_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptFreezeStanding *cpt_freeze_read_standing_finish (GAsyncResult *result, GError **error);

/* A review, or a result: the customer's "id" and "name", the "action", their "standing", and the "items",
 * each a CptHolding. A review is "complete" only when it is needless. "case" is the reference of their open
 * fraud or death.
 */
#define CPT_TYPE_FREEZE (cpt_freeze_get_type ())
CPT_DECLARE_RECORD (CptFreeze, cpt_freeze, FREEZE)

CptFreezeDirection cpt_freeze_get_direction (CptFreeze *self);

/* Whether it is the unfreezing of a customer who is not frozen. */
gboolean cpt_freeze_is_needless (CptFreeze *self);

/* Returns: (transfer full) (nullable): what to say before a review is confirmed, translated. */
char *cpt_freeze_dup_warnings (CptFreeze *self);

/* One sentence on a result, translated. */
const char *cpt_freeze_summarize (CptFreeze *self);

/* Fails, unless the result is complete, with the summary and the code of its gravest failure. */
gboolean cpt_freeze_check (CptFreeze *self, GError **error);

/* Whether @a_case, a CptCase, is an open fraud or death of a customer. Each result is noted on those. */
gboolean cpt_freeze_is_part_of (gpointer a_case);

/* What the agent gives: a "reason", and for a freeze the "case-kind" to open, if any. */
#define CPT_TYPE_FREEZE_ORDER (cpt_freeze_order_get_type ())
CPT_DECLARE_RECORD (CptFreezeOrder, cpt_freeze_order, FREEZE_ORDER)

/* It sends no change, but settles what reading the services back can. It fails for a user who does not exist
 * or is closed, and when the journal cannot be read. */
void cpt_freeze_review_async (CptDesk *desk, const char *user_id, CptFreezeDirection direction,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptFreeze *cpt_freeze_review_finish (GAsyncResult *result, GError **error);

/* Reviews afresh, and sends what is still to do. It cannot be cancelled. @order: from a checked draft.
 * @seen: (nullable): the review or the result that the agent confirmed. A payment that it does not list is
 * not rejected, and a freeze made since is not lifted: that fails with CPT_ERROR_CONFLICT. */
void cpt_freeze_run_async (CptDesk *desk, const char *user_id, CptFreezeDirection direction,
                           CptFreezeOrder *order, CptFreeze *seen, GAsyncReadyCallback callback,
                           gpointer user_data);

/* Returns: (transfer full) (nullable): NULL only when nothing was sent. */
CptFreeze *cpt_freeze_run_finish (GAsyncResult *result, GError **error);

/* For a CptAccount that an agent suspends while it is suspended: if a freeze did that, unfreezing now leaves
 * it. @reason: (nullable) */
void cpt_freeze_keep_suspended_async (CptDesk *desk, gpointer account, const char *reason,
                                      GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): NULL without an error when no freeze holds it. */
CptJournalEntry *cpt_freeze_keep_suspended_finish (GAsyncResult *result, GError **error);

G_END_DECLS
