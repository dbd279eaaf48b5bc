/* What agents decided about the reconciliation of payments. It blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_DECIDED_NOTHING,
  CPT_DECIDED_CONFIRMED,
  CPT_DECIDED_SET_ASIDE,
  CPT_DECIDED_LAPSED, /* a confirmation of an earlier release, whose movement was not found again */
} CptDecided;

typedef struct
{
  CptDecided kind;
  char *movement; /* (nullable): the anchor of the one that was confirmed */
  gint64 version; /* as it was read; 0 where nothing was ever decided */
} CptDecisionRow;

/* Returns: (transfer full) (nullable): a CptDecisionRow by the id of each payment that has one. */
GHashTable *cpt_decision_table_load (CptTxn *txn, GError **error);

/* CPT_DECIDED_NOTHING undoes the decision. It fails with CPT_ERROR_CONFLICT when the payment's decision is no
 * longer the one that was read, and when the movement serves another payment. */
gboolean cpt_decision_table_put (CptTxn *txn, const char *payment, const CptDecisionRow *decision,
                                 GError **error);

G_END_DECLS
