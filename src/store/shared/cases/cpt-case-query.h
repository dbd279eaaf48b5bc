/* Which cases to list. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-paged-list.h"
#include "store/shared/cases/cpt-case.h"

G_BEGIN_DECLS

/* Each field is optional: a "view", a "kind", "text" (words of the reference, subject, description, customer
 * or owner), a "user-id", the "location" of a linked record, and the days of receipt "from" and "to".
 *
 * The views open (the usual one), mine, unowned, waiting, due (soon or already) and overdue have no closed
 * case, and come by deadline. The views closed and all come by receipt, latest first. */
#define CPT_TYPE_CASE_QUERY (cpt_case_query_get_type ())
CPT_DECLARE_RECORD (CptCaseQuery, cpt_case_query, CASE_QUERY)

/* It blocks. @cursor: (inout) (nullable): NULL at first, then where to go on; NULL again after the last.
 * Returns: (transfer full) (nullable): at most @limit of CptCase. */
GListModel *cpt_case_query_read (CptTxn *txn, CptCaseQuery *query, guint limit, char **cursor,
                                 GError **error);

/* @query is copied. Returns: (transfer full): of CptCase, keyed by "id"; not started. */
CptPagedList *cpt_case_query_list (CptDb *db, CptCaseQuery *query);

G_END_DECLS
