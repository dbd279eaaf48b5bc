#include "app/cardholders/cpt-cardholders-pages.h"

struct _CptIssuersPage
{
  CptScopePage parent_instance;
  CptRecordList *list;
};

G_DEFINE_FINAL_TYPE (CptIssuersPage, cpt_issuers_page, CPT_TYPE_SCOPE_PAGE)

static void
load (CptScopePage *page)
{
  g_autoptr (CptPagedList) issuers = cpt_scope_page_list (page, CPT_NOUN_ISSUERS, NULL);

  cpt_record_list_set_model (CPT_ISSUERS_PAGE (page)->list, G_LIST_MODEL (issuers), FALSE);
}

static void
cpt_issuers_page_class_init (CptIssuersPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cardholders/issuers-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptIssuersPage, list);
}

static void
cpt_issuers_page_init (CptIssuersPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_add_column (self->list, CPT_TYPE_ISSUER, "name", NULL,
                              CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE);
  cpt_column_set_rank (cpt_record_list_add_column (self->list, CPT_TYPE_ISSUER, "id", NULL, CPT_COLUMN_PLAIN),
                       2, 16);
  cpt_record_list_add_column (self->list, CPT_TYPE_ISSUER, "locale", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (self->list, CPT_TYPE_ISSUER, "time-zone", NULL, CPT_COLUMN_EXPAND);
  cpt_column_set_rank (
      cpt_record_list_add_column (self->list, CPT_TYPE_ISSUER, "utc-offset", NULL, CPT_COLUMN_PLAIN), 1, 16);
}
