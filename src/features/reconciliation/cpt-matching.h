/* The rules of reconciliation. docs/desk.md states them. */

#pragma once

#include "features/reconciliation/cpt-match.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

/* Blocks, inside a job of the library's store. @decisions: from cpt_decision_table_load().
 * Returns: (transfer full) (nullable): a CptMatch for each of @payments, in their order. */
GListModel *cpt_matching_run (CptTxn *library, GListModel *payments, GHashTable *decisions, GError **error);

G_END_DECLS
