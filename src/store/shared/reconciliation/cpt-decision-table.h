/* What people decided about movements and entries. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_DECIDED_MATCHED,
  CPT_DECIDED_EXPLAINED, /* this and the next two have one item */
  CPT_DECIDED_SET_ASIDE,
  CPT_DECIDED_TAKEN_APART, /* out of a group that the rules made, which then leave it alone */
} CptDecided;

/* Counted, and never changed once it is shared. */
typedef struct
{
  char *id;
  CptDecided kind;
  char *category;        /* (nullable) */
  char *reason;          /* (nullable) */
  char *agent;           /* (nullable) */
  GDateTime *decided_at; /* (nullable) until it is stored */
  GArray *items;         /* of CptItemRef */
} CptStoredDecision;

/* @category, @reason: (nullable). Returns: (transfer full): with a new id, and no items yet. */
CptStoredDecision *cpt_stored_decision_new (CptDecided kind, const char *category, const char *reason);
CptStoredDecision *cpt_stored_decision_ref (CptStoredDecision *self);
void cpt_stored_decision_unref (CptStoredDecision *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptStoredDecision, cpt_stored_decision_unref)

/* Returns: (transfer full) (element-type CptStoredDecision): empty. */
GPtrArray *cpt_stored_decisions_new (void);

/* Returns: (transfer full) (nullable) (element-type CptStoredDecision): oldest first. */
GPtrArray *cpt_decision_table_load (CptTxn *txn, GError **error);

/* Gives @decision its agent and its time. Fails with CPT_ERROR_CONFLICT when another has one of its items. */
gboolean cpt_decision_table_add (CptTxn *txn, CptStoredDecision *decision, GError **error);

/* Fails with CPT_ERROR_CONFLICT when it is gone already. */
gboolean cpt_decision_table_remove (CptTxn *txn, const char *id, GError **error);

/* Of the decision, if any, that has this erased payment. The decision stays. */
gboolean cpt_decision_table_erase_reason (CptTxn *txn, const char *payment_id, GError **error);

G_END_DECLS
