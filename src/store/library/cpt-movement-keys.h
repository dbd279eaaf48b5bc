/* A movement's key is "DAY-DIGEST-RANK". The digest is of its account, currency, amount and wording; the rank
 * tells twins apart. It is worked out when a movement is read, so an import pays nothing for it.
 *
 * Confirmations hold these keys: a change to how they are made lapses all of them. */

#pragma once

#include "db/cpt-db.h"
#include "formats/cpt-movement.h"

G_BEGIN_DECLS

typedef struct _CptMovementKeys CptMovementKeys;

/* For one job of the library. Returns: (transfer full) */
CptMovementKeys *cpt_movement_keys_new (CptTxn *txn);
void cpt_movement_keys_free (CptMovementKeys *self);

/* @id, @account: the rows of @movement and of its account. Returns: (transfer full) (nullable) */
char *cpt_movement_keys_dup (CptMovementKeys *self, gint64 id, gint64 account,
                             const CptMovementData *movement, GError **error);

G_END_DECLS
