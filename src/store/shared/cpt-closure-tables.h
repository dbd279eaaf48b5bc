/* The closures that are on their way, and the customers who were erased. It blocks, and a question is
 * answered TRUE also when @error is set. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_CLOSURE_IBANS,
  CPT_CLOSURE_CONTACTS,
} CptClosureDetails;

/* Adds to what an earlier attempt left, which may have known more. */
gboolean cpt_pending_closure_add (CptTxn *txn, const char *user_id, CptClosureDetails kind,
                                  const char *const *details, GError **error);

/* Returns: (transfer full) (nullable): empty when no closure is pending. */
GStrv cpt_pending_closure_get (CptTxn *txn, const char *user_id, CptClosureDetails kind, GError **error);

/* Forgets it, unless the journal has a closure of that user that may still turn out to be done, or a request
 * for one is open. */
gboolean cpt_pending_closure_abandon (CptTxn *txn, const char *user_id, GError **error);

/* The same for those that were prepared more than @days ago. */
gboolean cpt_pending_closures_have_expired (CptTxn *txn, guint days, GError **error);
gboolean cpt_pending_closures_expire (CptTxn *txn, guint days, GError **error);

/* Also forgets their pending closure. */
gboolean cpt_erased_customers_add (CptTxn *txn, const char *user_id, const char *holder_id, GError **error);

/* The cardholder who was linked to them, if any, by an id without leading zeros. Only a desk learns of one
 * later. The last two return (transfer full) (nullable). */
gboolean cpt_erased_customers_set_holder (CptTxn *desk, const char *user_id, const char *holder_id,
                                          GError **error);
char *cpt_erased_customers_dup_holder (CptTxn *txn, const char *user_id, GError **error);
char *cpt_erased_customers_find_by_holder (CptTxn *txn, const char *holder_id, GError **error);
gboolean cpt_erased_customers_have (CptTxn *txn, const char *user_id, GError **error);

/* Returns: (transfer full) (nullable): their ids, in lower case. */
GStrv cpt_erased_customers_list (CptTxn *txn, GError **error);

G_END_DECLS
