/* The requests for a second person. For a server only, whose journal makes them; it blocks.
 *
 * A row has the columns of schema/team-1-approvals.sql, with its state as it stands now. It also has the
 * "outcome" of the entry that used it, and for whoever is signed in "is_own" and "may_decide". */

#pragma once

#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* How long a closed request counts as recent. The title of a card of the inbox says so. */
#define CPT_APPROVAL_RECENT_DAYS 7

typedef enum
{
  CPT_APPROVALS_OPEN,   /* waiting, or granted and not yet sent */
  CPT_APPROVALS_RECENT, /* those, and the ones that were lately closed */
  CPT_APPROVALS_ALL,
} CptApprovalSpan;

/* Returns: (transfer full) (nullable): the rows, oldest first. */
JsonNode *cpt_approval_table_list (CptTxn *txn, CptApprovalSpan span, GError **error);

/* The same for all those that name the user @customer. */
JsonNode *cpt_approval_table_list_of (CptTxn *txn, const char *customer, GError **error);

/* Returns: (transfer full) (nullable): with CPT_ERROR_NOT_FOUND when there is none. */
JsonNode *cpt_approval_table_get (CptTxn *txn, const char *id, GError **error);

/* Takes a request to the state "granted", "declined", "withdrawn" or "lapsed", and journals it. One that is
 * closed stays as it is. @reason: (nullable) */
gboolean cpt_approval_table_decide (CptTxn *txn, const char *id, const char *state, const char *reason,
                                    GError **error);

/* Whether @terms, of an open request, are those of an intent that had @basis. */
gboolean cpt_approval_terms_have_basis (JsonNode *terms, const char *basis);

G_END_DECLS
