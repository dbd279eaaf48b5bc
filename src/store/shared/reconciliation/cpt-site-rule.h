/* One of the site's own rules. It explains the movements that fit all its criteria or, when it has a "limit",
 * adjusts their near matches. The table's calls block. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_SITE_RULE (cpt_site_rule_get_type ())
CPT_DECLARE_RECORD (CptSiteRule, cpt_site_rule, SITE_RULE)

/* Whether it has a criterion that keeps it from taking nearly everything. */
gboolean cpt_site_rule_is_bounded (CptSiteRule *self);

/* Returns: (transfer full) (nullable): of CptSiteRule, in the order in which they apply. */
GListModel *cpt_site_rule_table_list (CptTxn *txn, GError **error);

/* One without an "id" is added last. It is given its "id" and its "place", which counts from 1. */
gboolean cpt_site_rule_table_put (CptTxn *txn, CptSiteRule *rule, GError **error);

/* @from, @to: places that exist. */
gboolean cpt_site_rule_table_move (CptTxn *txn, gint64 from, gint64 to, GError **error);

/* @rule: as it is stored now. */
gboolean cpt_site_rule_table_remove (CptTxn *txn, CptSiteRule *rule, GError **error);

G_END_DECLS
