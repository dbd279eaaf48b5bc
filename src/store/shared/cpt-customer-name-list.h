#pragma once

#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* The customers whom the @limit latest payments and the @limit latest cases name, but for those who were
 * erased. Returns: (transfer full) (nullable): [{id, name}] */
JsonNode *cpt_customer_name_list (CptTxn *txn, guint limit, GError **error);

G_END_DECLS
