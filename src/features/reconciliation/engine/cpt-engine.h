/* The rules of reconciliation, as a pure function: no SQL, no I/O, and the same result whatever order the
 * items came in. docs/reconciliation.md states them. */

#pragma once

#include "features/reconciliation/engine/cpt-groups.h"

G_BEGIN_DECLS

/* Returns: (transfer full): it points into @terms, which must outlive it. */
CptGroups *cpt_engine_run (CptItems *items, const CptTerms *terms);

/* Makes a group of each of @decisions whose items are all there and free. */
void cpt_engine_apply_decisions (CptItems *items, const GPtrArray *decisions, CptGroups *groups);

/* Applies the rules to those of @members that are free, as if there were no others.
 * @members: (nullable): NULL for the first @n_members items. */
void cpt_engine_run_among (CptItems *items, const CptTerms *terms, CptGroups *groups, const guint32 *members,
                           guint n_members);

/* What an accounting entry for @group bears, by which it is recognised when it comes back in the books.
 * Returns: (transfer full) */
char *cpt_engine_dup_posting_reference (const CptItems *items, const CptGroups *groups,
                                        const CptGroup *group);

/* Whether @item is an entry that bears such a reference. No other rule takes it. */
gboolean cpt_item_is_posting (const CptItem *item);

G_END_DECLS
