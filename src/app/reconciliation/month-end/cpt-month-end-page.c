#include "app/reconciliation/cpt-reconciliation-page.h"

G_DECLARE_FINAL_TYPE (CptMonthEndPage, cpt_month_end_page, CPT, MONTH_END_PAGE, CptReconciliationPage)

struct _CptMonthEndPage
{
  CptReconciliationPage parent_instance;
};

G_DEFINE_FINAL_TYPE (CptMonthEndPage, cpt_month_end_page, CPT_TYPE_RECONCILIATION_PAGE)

static void
update (CptReconciliationPage *page)
{
}

static void
cpt_month_end_page_class_init (CptMonthEndPageClass *klass)
{
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
}

static void
cpt_month_end_page_init (CptMonthEndPage *self)
{
}
