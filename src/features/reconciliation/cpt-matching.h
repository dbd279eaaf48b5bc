/* The rules of reconciliation. docs/desk.md states them. */

#pragma once

#include "features/reconciliation/cpt-match.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

/* The collection of {"movement": ID} for a confirmation and {} for a payment set aside, keyed by the payment.
 */
#define CPT_RECONCILIATION_DECISIONS "reconciliation"

/* Blocks, inside a job of the library's store. @decisions: the agents' documents, keyed by payment.
 * Returns: (transfer full) (nullable): a CptMatch for each of @payments, in their order. */
GListModel *cpt_matching_run (CptTxn *library, GListModel *payments, JsonNode *decisions, GError **error);

G_END_DECLS
