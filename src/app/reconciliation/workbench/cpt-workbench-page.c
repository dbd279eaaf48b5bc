#include "app/reconciliation/cpt-reconciliation-page.h"

G_DECLARE_FINAL_TYPE (CptWorkbenchPage, cpt_workbench_page, CPT, WORKBENCH_PAGE, CptReconciliationPage)

struct _CptWorkbenchPage
{
  CptReconciliationPage parent_instance;
};

G_DEFINE_FINAL_TYPE (CptWorkbenchPage, cpt_workbench_page, CPT_TYPE_RECONCILIATION_PAGE)

static void
update (CptReconciliationPage *page)
{
}

static void
cpt_workbench_page_class_init (CptWorkbenchPageClass *klass)
{
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
}

static void
cpt_workbench_page_init (CptWorkbenchPage *self)
{
}
