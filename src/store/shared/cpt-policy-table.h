/* What waits for a second person in a team, and how long it keeps personal data. For a server only; it
 * blocks. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Each field is a row of the table policy. */
#define CPT_TYPE_POLICY (cpt_policy_get_type ())
CPT_DECLARE_RECORD (CptPolicy, cpt_policy, POLICY)

/* Returns: (transfer full) (nullable) */
CptPolicy *cpt_policy_table_load (CptTxn *txn, GError **error);

/* Writes the fields that differ between the two. The server journals each. */
gboolean cpt_policy_table_save (CptTxn *txn, CptPolicy *before, CptPolicy *after, GError **error);

G_END_DECLS
