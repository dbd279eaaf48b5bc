#include "app/reconciliation/cpt-reconciliation-page.h"

G_DECLARE_FINAL_TYPE (CptBooksPage, cpt_books_page, CPT, BOOKS_PAGE, CptReconciliationPage)

struct _CptBooksPage
{
  CptReconciliationPage parent_instance;
};

G_DEFINE_FINAL_TYPE (CptBooksPage, cpt_books_page, CPT_TYPE_RECONCILIATION_PAGE)

static void
update (CptReconciliationPage *page)
{
}

static void
cpt_books_page_class_init (CptBooksPageClass *klass)
{
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
}

static void
cpt_books_page_init (CptBooksPage *self)
{
}
