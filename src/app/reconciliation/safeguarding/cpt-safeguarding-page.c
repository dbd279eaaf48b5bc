#include "app/reconciliation/cpt-reconciliation-page.h"

G_DECLARE_FINAL_TYPE (CptSafeguardingPage, cpt_safeguarding_page, CPT, SAFEGUARDING_PAGE,
                      CptReconciliationPage)

struct _CptSafeguardingPage
{
  CptReconciliationPage parent_instance;
};

G_DEFINE_FINAL_TYPE (CptSafeguardingPage, cpt_safeguarding_page, CPT_TYPE_RECONCILIATION_PAGE)

static void
update (CptReconciliationPage *page)
{
}

static void
cpt_safeguarding_page_class_init (CptSafeguardingPageClass *klass)
{
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
}

static void
cpt_safeguarding_page_init (CptSafeguardingPage *self)
{
}
