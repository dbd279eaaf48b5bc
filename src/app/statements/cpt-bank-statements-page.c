#include "app/statements/cpt-bank-statements-page.h"

#include "app/statements/cpt-bank-statement-pane.h"
#include "app/statements/cpt-criteria.h"
#include "app/widgets/cpt-widgets.h"
#include "services/cpt-services.h"
#include "services/statements/cpt-statements-service.h"

#define FIRST_DAYS 31

struct _CptBankStatementsPage
{
  GtkBox parent_instance;
  GtkStack *pages;
  CptCriteria *criteria;
  GtkWidget *first_row, *more_rows;
  GtkToggleButton *more;
  CptRecordList *list;
  CptDetail *pane;
  GtkColumnViewColumn *wide_columns[3];
  const char *sort;
  gboolean descending;
};

G_DEFINE_FINAL_TYPE (CptBankStatementsPage, cpt_bank_statements_page, GTK_TYPE_BOX)

static void
show_statement (CptBankStatementsPage *self, CptBankStatement *statement)
{
  cpt_detail_set_record (self->pane, statement);
  for (guint i = 0; i < G_N_ELEMENTS (self->wide_columns); i++)
    cpt_column_set_applies (self->wide_columns[i], statement == NULL);
}

static void
close_cb (CptBankStatementsPage *self)
{
  cpt_record_list_unselect (self->list);
  show_statement (self, NULL);
}

void
cpt_bank_statements_page_reload (CptBankStatementsPage *self)
{
  CptDesk *desk = cpt_widget_get_desk (self);
  gboolean is_set_up = cpt_desk_has_service (desk, CPT_SERVICE_STATEMENTS);
  g_autoptr (CptBankStatementQuery) query = cpt_criteria_dup_query (self->criteria);

  cpt_stack_show (self->pages, is_set_up ? "list" : "not-set-up");
  if (!is_set_up)
    return;
  g_object_set (query, "sort", self->sort, "descending", self->descending, NULL);

  g_autoptr (CptPagedList) list =
      cpt_statements_service_search (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS), query);
  show_statement (self, NULL);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (list), TRUE);
}

static void
sort_changed_cb (CptBankStatementsPage *self, const char *field, gboolean descending)
{
  self->sort = g_intern_string (field);
  self->descending = descending;
  cpt_bank_statements_page_reload (self);
}

/* A filter that is out of sight must not go on hiding rows. */
static void
more_toggled_cb (CptBankStatementsPage *self)
{
  gtk_widget_set_visible (self->more_rows, gtk_toggle_button_get_active (self->more));
  if (gtk_toggle_button_get_active (self->more))
    return;
  cpt_criteria_clear (self->criteria, self->more_rows);
  cpt_bank_statements_page_reload (self);
}

void
cpt_bank_statements_page_focus_filter (CptBankStatementsPage *self)
{
  gtk_widget_child_focus (self->first_row, GTK_DIR_TAB_FORWARD);
}

static void
cpt_bank_statements_page_class_init (CptBankStatementsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (CPT_TYPE_CRITERIA);
  g_type_ensure (CPT_TYPE_BANK_STATEMENT_PANE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/bank-statements-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, pages);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, criteria);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, first_row);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, more_rows);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, more);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, list);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, pane);
  gtk_widget_class_bind_template_callback (widget_class, show_statement);
  gtk_widget_class_bind_template_callback (widget_class, close_cb);
  gtk_widget_class_bind_template_callback (widget_class, sort_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, more_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_bank_statements_page_reload);
}

static GtkColumnViewColumn *
add_column (CptBankStatementsPage *self, const char *field, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_BANK_STATEMENT, field, NULL, flags);
}

static void
cpt_bank_statements_page_init (CptBankStatementsPage *self)
{
  g_autofree char *from = cpt_date_to_typed (cpt_date_add_days (cpt_date_today (), -FIRST_DAYS));
  g_autofree char *to = cpt_date_to_typed (cpt_date_today ());

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_criteria_start (self->criteria, CPT_TYPE_BANK_STATEMENT_QUERY);
  cpt_criteria_set (self->criteria, "from", from);
  cpt_criteria_set (self->criteria, "to", to);
  add_column (self, "received-at", CPT_COLUMN_SORT_SOURCE);
  add_column (self, "company", CPT_COLUMN_EXPAND);
  self->wide_columns[0] = add_column (self, "siret", CPT_COLUMN_SORT_SOURCE);
  self->wide_columns[1] = add_column (self, "account", CPT_COLUMN_SORT_SOURCE);
  self->wide_columns[2] = add_column (self, "transactions", CPT_COLUMN_PLAIN);
  add_column (self, "state", CPT_COLUMN_PLAIN);
}
