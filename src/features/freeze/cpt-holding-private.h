#pragma once

#include "core/cpt-error.h"
#include "desk/cpt-desk.h"
#include "features/freeze/cpt-holding.h"
#include "services/cardholders/cpt-holder-scope.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

#define CPT_USER_KEY "user"

struct _CptHolding
{
  CptRecord parent_instance;
  char *key;             /* (nullable): the same in each review, and in the ledger */
  gpointer record;       /* (nullable): as its service gave it */
  CptHolderScope *scope; /* (nullable): of a card */
  char *former_state;    /* (nullable): of an account to restore */
  CptErrorCode failure;
};

/* Each constructor returns (transfer full). */

/* @record: a user, an account, a payment or a case. */
CptHolding *cpt_holding_new (gpointer record);
CptHolding *cpt_holding_new_card (CptHolderScope *scope, gpointer card);

/* For a record that was not read, or a whole source. @id: (nullable) */
CptHolding *cpt_holding_new_bare (CptHoldingKind kind, const char *id, const char *name);
CptHolding *cpt_holding_new_gap (CptHoldingKind kind, const char *name, const GError *error);

/* Takes on the state of @record, a fresher one. */
void cpt_holding_update (CptHolding *self, gpointer record);

/* @note: (nullable) */
void cpt_holding_set_result (CptHolding *self, CptHoldingResult result, const char *note);
void cpt_holding_fail (CptHolding *self, CptHoldingResult result, const GError *error);

static inline gboolean
cpt_holding_is_to_send (CptHolding *self)
{
  return cpt_holding_get_result (self) <= CPT_HOLDING_TO_RESTORE;
}

static inline gboolean
cpt_holding_has_taken (CptHolding *self)
{
  return !cpt_holding_is_to_send (self) && cpt_holding_get_result (self) <= CPT_HOLDING_RESTORED;
}

/* Reads the accounts, the linked cardholder's cards and the open payments of a customer, side by side. A
 * source that fails gives a gap. @user: (nullable): NULL when it could not be read. Ends @task (transfer
 * full), whose source is the desk, with a GPtrArray of CptHolding. Only the gaps have a result, and the line
 * that says that no cardholder is linked. */
void cpt_holdings_read (GTask *task, const char *user_id, CptUser *user);

/* Ends @task (transfer full), whose source is the desk, with the GListModel of the cards in @scope, which it
 * resolves. */
void cpt_holdings_read_cards (GTask *task, CptHolderScope *scope);

/* Sends what @self is waiting for, and gives it its result. Ends @task (transfer full), whose source is the
 * desk, without an error. */
void cpt_holding_send (CptHolding *self, const char *reason, GTask *task);

G_END_DECLS
