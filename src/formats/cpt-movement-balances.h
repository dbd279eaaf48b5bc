/* The running balance of each movement of a file. It never changes, so threads may share it. */

#pragma once

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

typedef struct _CptMovementBalances CptMovementBalances;

/* Reads every movement, so keep it off the main loop. Once cancelled, it lacks the rest.
 * Returns: (transfer full) */
CptMovementBalances *cpt_movement_balances_new (CptStatementFile *file, GCancellable *cancellable);
CptMovementBalances *cpt_movement_balances_ref (CptMovementBalances *self);
void cpt_movement_balances_unref (CptMovementBalances *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptMovementBalances, cpt_movement_balances_unref)

/* The opening balance of its statement, plus the movements up to the one at @index, which is in @currency.
 * Returns: FALSE when the statement has no balance, or the sum is too large. */
gboolean cpt_movement_balances_get (const CptMovementBalances *self, guint index, const char *currency,
                                    CptMoney *balance);

G_END_DECLS
