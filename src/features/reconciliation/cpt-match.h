#pragma once

#include "services/payments/cpt-payment.h"
#include "store/library/cpt-library-records.h"
#include "store/shared/cpt-decision-table.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_MATCH_MATCHED,
  CPT_MATCH_PROPOSED,
  CPT_MATCH_UNMATCHED,
  CPT_MATCH_SET_ASIDE,
} CptMatchState;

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
} CptMatchReason;

typedef enum
{
  CPT_RECONCILE_CONFIRM,
  CPT_RECONCILE_SET_ASIDE,
  CPT_RECONCILE_UNDO,
} CptReconcileAction;

/* Where one settled payment stands against the library: its "standing" and the "reason" for it, the
 * "movement" that it is matched with, or else its "candidates". "state" is the standing as scripts know it,
 * where a payment that was set aside is unmatched. */
#define CPT_TYPE_MATCH (cpt_match_get_type ())
CPT_DECLARE_RECORD (CptMatch, cpt_match, MATCH)

/* Returns: (transfer full): with no state yet, but the payment's account, signed amount, Paris day and
 * references. */
CptMatch *cpt_match_new (CptPayment *payment, GTimeZone *paris);

/* Also sets the state that goes with @reason. */
void cpt_match_set_reason (CptMatch *self, CptMatchReason reason);
CptMatchReason cpt_match_get_reason (CptMatch *self);
CptMatchState cpt_match_get_state (CptMatch *self);

/* Notes which decision it was worked out with, so that a later one can tell whether that still stands. */
void cpt_match_set_decision (CptMatch *self, const CptDecisionRow *decision);
gint64 cpt_match_get_decision_version (CptMatch *self);

/* @movement: (nullable): the one to confirm; NULL for the only candidate.
 * Fails with CPT_ERROR_INVALID when an agent may not decide that. */
gboolean cpt_match_check_action (CptMatch *self, CptReconcileAction action, CptLibraryMovement *movement,
                                 GError **error);

/* Whether it still needs a person: neither matched nor set aside. */
gboolean cpt_match_remains (CptMatch *self);

/* Whether @movement carries one of the payment's references, as a whole word. */
gboolean cpt_match_is_cited_by (CptMatch *self, CptLibraryMovement *movement);

G_END_DECLS
