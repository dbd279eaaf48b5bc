#include "app/reconciliation/cpt-reconciliation-page.h"

G_DECLARE_FINAL_TYPE (CptSiteRulesPage, cpt_site_rules_page, CPT, SITE_RULES_PAGE, CptReconciliationPage)

struct _CptSiteRulesPage
{
  CptReconciliationPage parent_instance;
};

G_DEFINE_FINAL_TYPE (CptSiteRulesPage, cpt_site_rules_page, CPT_TYPE_RECONCILIATION_PAGE)

static void
update (CptReconciliationPage *page)
{
}

static void
cpt_site_rules_page_class_init (CptSiteRulesPageClass *klass)
{
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
}

static void
cpt_site_rules_page_init (CptSiteRulesPage *self)
{
}
