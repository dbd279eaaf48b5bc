/* One of the site's own rules. It explains the movements that fit all its criteria or, when it has a "limit",
 * adjusts their near matches. The table's calls block. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_SITE_RULE (cpt_site_rule_get_type ())
CPT_DECLARE_RECORD (CptSiteRule, cpt_site_rule, SITE_RULE)

/* Returns: (transfer full) (nullable): of CptSiteRule, in the order in which they apply. */
GListModel *cpt_site_rule_table_list (CptTxn *txn, GError **error);

G_END_DECLS
