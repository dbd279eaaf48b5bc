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
  CptSplit *split;
  gboolean is_asked_for; /* the next statement that is selected takes the place of the list */
  const char *sort;
  gboolean descending;
};

G_DEFINE_FINAL_TYPE (CptBankStatementsPage, cpt_bank_statements_page, GTK_TYPE_BOX)

/* The service cannot be asked for one statement, so a location names the day on which it came. */
static char *
dup_location (const char *section, CptBankStatement *statement)
{
  GDateTime *received = cpt_record_get_instant (statement, "received-at");
  g_autofree char *day =
      received != NULL ? cpt_date_to_iso (cpt_instant_get_date (received, NULL)) : g_strdup ("");

  return g_strconcat (section, "service/", day, "/", cpt_record_get_text (statement, "id"), NULL);
}

static char *
locate_cb (CptRecordList *list, CptBankStatement *statement)
{
  return dup_location ("statements/", statement);
}

static void
selection_changed_cb (CptBankStatementsPage *self)
{
  g_autoptr (CptBankStatement) statement = cpt_record_list_dup_selected (self->list);
  g_autofree char *id = statement != NULL ? dup_location ("", statement) : NULL;

  if (statement == cpt_detail_get_record (self->pane))
    return;
  cpt_detail_set_record (self->pane, statement);
  cpt_split_set_browsing (GTK_WIDGET (self->list), !self->is_asked_for);
  cpt_split_show (self->split, id);
  self->is_asked_for &= statement == NULL;
  g_signal_emit_by_name (self, "opened", id);
}

static void
close_cb (CptBankStatementsPage *self)
{
  cpt_record_list_unselect (self->list);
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
  self->is_asked_for = FALSE;
  cpt_record_list_unselect (self->list);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (list), TRUE);
}

static void
set_day (CptBankStatementsPage *self, const char *field, CptDate day)
{
  g_autofree char *typed = cpt_date_to_typed (day);

  cpt_criteria_set (self->criteria, field, typed);
}

void
cpt_bank_statements_page_open (CptBankStatementsPage *self, const char *id)
{
  g_auto (GStrv) parts = g_strsplit (id, "/", 2);
  gboolean is_whole = g_strv_length (parts) == 2;
  CptDate day = is_whole ? cpt_date_from_iso (parts[0]) : 0;

  /* With the days around it, since the service may count them in another zone. */
  if (day != 0)
    {
      cpt_criteria_clear (self->criteria, self->criteria);
      set_day (self, "from", cpt_date_add_days (day, -1));
      set_day (self, "to", cpt_date_add_days (day, 1));
    }
  cpt_bank_statements_page_reload (self);
  self->is_asked_for = is_whole;
  cpt_record_list_highlight (self->list, "id", is_whole ? parts[1] : NULL);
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

  g_signal_new ("opened", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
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
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementsPage, split);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, selection_changed_cb);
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
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_criteria_start (self->criteria, CPT_TYPE_BANK_STATEMENT_QUERY);
  set_day (self, "from", cpt_date_add_days (cpt_date_today (), -FIRST_DAYS));
  set_day (self, "to", cpt_date_today ());
  add_column (self, "received-at", CPT_COLUMN_SORT_SOURCE);
  cpt_column_set_rank (add_column (self, "company", CPT_COLUMN_EXPAND), CPT_RANK_ALWAYS, 20);
  cpt_column_set_rank (add_column (self, "siret", CPT_COLUMN_SORT_SOURCE), 3, 16);
  cpt_column_set_rank (add_column (self, "bank", CPT_COLUMN_PLAIN), 5, 0);
  cpt_column_set_rank (add_column (self, "account", CPT_COLUMN_SORT_SOURCE), 1, 0);
  cpt_column_set_rank (add_column (self, "period-from", CPT_COLUMN_PLAIN), 4, 13);
  cpt_column_set_rank (add_column (self, "period-to", CPT_COLUMN_PLAIN), 4, 13);
  cpt_column_set_rank (add_column (self, "transactions", CPT_COLUMN_PLAIN), 2, 12);
  cpt_column_set_rank (add_column (self, "state", CPT_COLUMN_PLAIN), CPT_RANK_ALWAYS, 12);
}
