/* A site's rule, made ready to be tried on many movements. */

#pragma once

#include "features/reconciliation/engine/cpt-terms.h"

G_BEGIN_DECLS

typedef struct _CptSiteRuleTest CptSiteRuleTest;

/* Both must outlive it. */
CptSiteRuleTest *cpt_site_rule_test_new (CptSiteRule *rule, const CptItems *items);
void cpt_site_rule_test_free (CptSiteRuleTest *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptSiteRuleTest, cpt_site_rule_test_free)

/* Returns: (transfer none) */
CptSiteRule *cpt_site_rule_test_get_rule (const CptSiteRuleTest *self);

/* Whether @movement fits all the rule's criteria. */
gboolean cpt_site_rule_test_takes (const CptSiteRuleTest *self, const CptItem *movement);

/* Whether the rule has no limit. */
gboolean cpt_site_rule_test_explains (const CptSiteRuleTest *self);

/* Whether the rule has a limit, and @difference on @movement's account is within it. */
gboolean cpt_site_rule_test_allows (const CptSiteRuleTest *self, const CptItem *movement, gint64 difference);

/* Returns: a word of cpt_operation_families. */
const char *cpt_item_get_family (const CptItem *movement);

G_END_DECLS
