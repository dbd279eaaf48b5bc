/* Locations: "IBAN", or "IBAN/DAY". */

#include <glib/gi18n.h>
#include <string.h>

#include "app/approvals/cpt-approval-bar.h"
#include "app/reconciliation/cpt-reconciliation-page.h"
#include "app/reconciliation/month-end/cpt-period-widgets.h"
#include "app/reconciliation/rules/cpt-postings-dialog.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "features/reconciliation/cpt-site-change.h"

G_DECLARE_FINAL_TYPE (CptMonthEndPage, cpt_month_end_page, CPT, MONTH_END_PAGE, CptReconciliationPage)

struct _CptMonthEndPage
{
  CptReconciliationPage parent_instance;
  GtkEditable *day_entry;
  GtkWidget *standing, *buttons, *close_button;
  CptErrorBar *problem;
  CptApprovalBar *request;
  CptPanel *panel;
  GtkStack *stack;
  CptRecordList *accounts, *bank_lines, *books_lines;
  AdwBin *figures, *checklist, *history;

  CptDate day;
  guint32 account;         /* that is showing, or being loaded */
  CptPeriodReport *report; /* (nullable): of that account */
  GListStore *reports;     /* of all the accounts, as they come */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptMonthEndPage, cpt_month_end_page, CPT_TYPE_RECONCILIATION_PAGE)

static CptItems *
get_items (CptMonthEndPage *self)
{
  return cpt_board_get_items (cpt_reconciliation_page_get_board (self));
}

/* While a request waits, closing again would not grant it. */
static void
offer_closing (CptMonthEndPage *self)
{
  gtk_widget_set_visible (self->close_button, self->report != NULL &&
                                                  cpt_record_is (self->report, "state", "draft") &&
                                                  !gtk_widget_get_visible (GTK_WIDGET (self->request)));
}

/* @report: (nullable) */
static void
set_report (CptMonthEndPage *self, CptPeriodReport *report)
{
  g_set_object (&self->report, report);
  cpt_record_view_set_record (self->standing, report);
  gtk_widget_set_visible (self->standing, report != NULL);
  gtk_widget_set_visible (self->buttons, report != NULL);
  offer_closing (self);
  cpt_change_set_enabled (GTK_WIDGET (self), "month-end.close",
                          report != NULL && cpt_period_report_check_closable (report, NULL));

  g_autofree char *target =
      report != NULL ? cpt_account_period_make_target (cpt_record_get_text (report, "account"), self->day)
                     : NULL;
  if (cpt_widget_get_desk (self) != NULL)
    cpt_approval_bar_follow (self->request, cpt_widget_get_desk (self), "period-close", target);
}

/* @start: what comes before the page's name. */
static char *
dup_location (const char *start, CptPeriodReport *report)
{
  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (report, "to"));

  return g_strconcat (start, "month-end/", cpt_period_report_get_account_key (report), "/", day, NULL);
}

static char *
locate_account_cb (CptRecordList *list, CptPeriodReport *report)
{
  return dup_location ("reconciliation/", report);
}

static char *
locate_movement_cb (CptRecordList *list, CptRecord *line)
{
  return g_strconcat ("reconciliation/movement/", cpt_record_get_text (line, "id"), NULL);
}

static char *
locate_entry_cb (CptRecordList *list, CptRecord *line)
{
  return g_strconcat ("reconciliation/entry/", cpt_record_get_text (line, "id"), NULL);
}

static void
show_report (CptMonthEndPage *self, CptPeriodReport *report)
{
  CptTeam *team = cpt_desk_get_team (cpt_widget_get_desk (self));
  g_autoptr (GListModel) at_bank = cpt_period_report_list_lines (report, CPT_SIDE_BANK),
                         in_books = cpt_period_report_list_lines (report, CPT_SIDE_BOOKS);
  g_autofree char *id = dup_location ("", report);

  cpt_reconciliation_page_set_id (self, id);
  /* The focus may be on one of their buttons. */
  if (!cpt_record_equal (report, self->report) ||
      g_list_model_get_n_items (cpt_period_report_get_periods (report)) !=
          g_list_model_get_n_items (cpt_period_report_get_periods (self->report)))
    {
      adw_bin_set_child (self->figures, cpt_period_figures_new (report, GTK_ORIENTATION_HORIZONTAL));
      adw_bin_set_child (self->checklist, cpt_period_checklist_new (report));
      adw_bin_set_child (
          self->history,
          cpt_period_history_new (report,
                                  team == NULL || cpt_team_check_right (team, CPT_TEAM_RIGHT_APPROVE, NULL)));
    }
  cpt_record_list_set_model (self->bank_lines, at_bank, FALSE);
  cpt_record_list_set_model (self->books_lines, in_books, FALSE);
  set_report (self, report);
  cpt_stack_show (self->stack, "account");
  cpt_panel_show_content (self->panel);
}

static void load_next (CptMonthEndPage *self);

static void
loaded_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptMonthEndPage *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPeriodReport) report = cpt_period_report_load_finish (result, &error);

  if (cpt_error_is_cancelled (error) || cpt_widget_is_dropped (self))
    return;
  if (report == NULL)
    {
      set_report (self, NULL);
      cpt_panel_show_error (self->panel, error);
    }
  else if (self->account != CPT_NO_ACCOUNT)
    show_report (self, report);
  else
    {
      g_list_store_append (self->reports, report);
      load_next (self);
    }
}

static void
load_next (CptMonthEndPage *self)
{
  guint32 account = self->account != CPT_NO_ACCOUNT ? self->account
                                                    : g_list_model_get_n_items (G_LIST_MODEL (self->reports));

  if (account < cpt_items_get_n_accounts (get_items (self)))
    {
      const CptReportQuery query = { cpt_reconciliation_page_get_board (self),
                                     cpt_items_get_account (get_items (self), account)->key, self->day };

      cpt_period_report_load_async (cpt_widget_get_desk (self), &query, self->cancellable, loaded_cb, self);
      return;
    }
  cpt_record_list_set_model (self->accounts, G_LIST_MODEL (self->reports), FALSE);
  cpt_stack_show (self->stack, "accounts");
  cpt_panel_show_content (self->panel);
}

/* What is showing stays meanwhile, unless it is about something else. */
static void
load (CptMonthEndPage *self, gboolean is_other)
{
  if (is_other)
    {
      set_report (self, NULL);
      cpt_panel_show_loading (self->panel);
    }
  cpt_cancellable_renew (&self->cancellable);
  g_clear_object (&self->reports);
  self->reports = g_list_store_new (CPT_TYPE_PERIOD_REPORT);
  load_next (self);
}

static void
update (CptReconciliationPage *page)
{
  CptMonthEndPage *self = CPT_MONTH_END_PAGE (page);
  gboolean is_other = self->reports == NULL || self->account != cpt_reconciliation_page_get_account (self);

  self->account = cpt_reconciliation_page_get_account (self);
  load (self, is_other);
}

static void
retry_cb (CptMonthEndPage *self)
{
  load (self, TRUE);
}

static void
set_day (CptMonthEndPage *self, CptDate day)
{
  g_autofree char *typed = cpt_date_to_typed (day);
  gboolean is_other = self->day != day && self->reports != NULL;

  self->day = day;
  gtk_editable_set_text (self->day_entry, typed);
  cpt_error_bar_show_error (self->problem, NULL);
  if (is_other)
    load (self, TRUE);
}

static void
day_typed_cb (CptMonthEndPage *self)
{
  g_autoptr (GError) error = NULL;
  CptDate day = cpt_date_parse (gtk_editable_get_text (self->day_entry), &error);

  if (day != 0)
    set_day (self, day);
  else
    cpt_error_bar_show_error (self->problem, error);
}

/* Returns: the end of the month that is @months after that of @day, or 0. */
static CptDate
find_month_end (CptDate day, int months)
{
  CptDate first = cpt_date_add_months (day - cpt_date_day (day) + 1, months + 1);

  return first != 0 ? cpt_date_add_days (first, -1) : 0;
}

static void
step_action (GtkWidget *widget, const char *name, GVariant *months)
{
  CptMonthEndPage *self = CPT_MONTH_END_PAGE (widget);
  int step = g_variant_get_int32 (months);
  CptDate typed = cpt_date_parse (gtk_editable_get_text (self->day_entry), NULL),
          from = typed != 0 ? typed : self->day;
  CptDate day = find_month_end (from, step > 0 && from < find_month_end (from, 0) ? 0 : step);

  if (day != 0)
    set_day (self, day);
}

static void
account_activated_cb (CptMonthEndPage *self, CptPeriodReport *report)
{
  cpt_reconciliation_page_choose_account (self, cpt_period_report_get_account_key (report));
}

static void
open_id (CptReconciliationPage *page, const char *id)
{
  CptMonthEndPage *self = CPT_MONTH_END_PAGE (page);
  const char *slash = strrchr (id, '/');
  CptDate day = slash != NULL ? cpt_date_from_iso (slash + 1) : 0;
  g_autofree char *name = day != 0 ? g_strndup (id, slash - id) : g_strdup (id);
  guint32 account = cpt_reconciliation_page_find_account (page, name);

  if (day != 0)
    set_day (self, day);
  if (account != CPT_NO_ACCOUNT)
    cpt_reconciliation_page_choose_account (page, cpt_items_get_account (get_items (self), account)->key);
}

static void
started_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptMonthEndPage) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GObject) settings = (gpointer) cpt_site_change_finish (result, &error);

  if (!cpt_widget_is_dropped (self))
    cpt_error_bar_show_error (self->problem, error);
}

static void
start_on (CptMonthEndPage *self, CptDate day)
{
  g_autoptr (CptAccountSettings) stored =
      cpt_terms_dup_settings (cpt_board_get_terms (cpt_reconciliation_page_get_board (self)),
                              cpt_items_get_account (get_items (self), self->account));
  g_autoptr (CptAccountSettings) settings = cpt_record_copy (stored);

  cpt_record_set_date (settings, "start", day);
  cpt_site_change_async (cpt_widget_get_desk (self), CPT_SITE_SAVE, settings, started_cb,
                         g_object_ref (self));
}

static void
report_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptMonthEndPage *self = CPT_MONTH_END_PAGE (widget);

  if (self->report == NULL)
    return;
  if (g_str_equal (name, "month-end.save"))
    cpt_period_ask_to_save (widget, self->report, g_variant_get_string (parameter, NULL));
  else if (g_str_equal (name, "month-end.postings"))
    cpt_postings_dialog_open (widget, cpt_reconciliation_page_get_board (self),
                              cpt_reconciliation_page_get_account (self), 0, self->day);
  else if (g_str_equal (name, "month-end.close"))
    cpt_period_ask_to_close (self->close_button, self->report);
  else if (g_str_equal (name, "month-end.reopen"))
    cpt_period_ask_to_reopen (widget, self->report);
  else
    start_on (self, g_variant_get_uint32 (parameter));
}

static void
save_kept_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gint64 period;
  const char *extension;

  g_variant_get (parameter, "(x&s)", &period, &extension);
  cpt_period_ask_to_save_kept (widget, period, extension);
}

static void
go_action (GtkWidget *widget, const char *name, GVariant *location)
{
  cpt_open (widget, g_variant_get_string (location, NULL), NULL);
}

static void
cpt_month_end_page_dispose (GObject *object)
{
  CptMonthEndPage *self = CPT_MONTH_END_PAGE (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->report);
  g_clear_object (&self->reports);
  G_OBJECT_CLASS (cpt_month_end_page_parent_class)->dispose (object);
}

#define BIND(child) gtk_widget_class_bind_template_child (widget_class, CptMonthEndPage, child)

static void
cpt_month_end_page_class_init (CptMonthEndPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_month_end_page_dispose;
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
  CPT_RECONCILIATION_PAGE_CLASS (klass)->open = open_id;
  gtk_widget_class_install_action (widget_class, "month-end.step", "i", step_action);
  gtk_widget_class_install_action (widget_class, "month-end.go", "s", go_action);
  gtk_widget_class_install_action (widget_class, "month-end.save-kept", "(xs)", save_kept_action);
  gtk_widget_class_install_action (widget_class, "month-end.save", "s", report_action);
  gtk_widget_class_install_action (widget_class, "month-end.postings", NULL, report_action);
  gtk_widget_class_install_action (widget_class, "month-end.start", "u", report_action);
  gtk_widget_class_install_action (widget_class, "month-end.close", NULL, report_action);
  gtk_widget_class_install_action (widget_class, "month-end.reopen", NULL, report_action);
  cpt_class_mark_changes (widget_class, "month-end.start", "month-end.close", "month-end.reopen", NULL);

  g_type_ensure (CPT_TYPE_APPROVAL_BAR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("reconciliation/month-end-page.ui"));
  BIND (day_entry);
  BIND (standing);
  BIND (buttons);
  BIND (close_button);
  BIND (problem);
  BIND (request);
  BIND (panel);
  BIND (stack);
  BIND (accounts);
  BIND (bank_lines);
  BIND (books_lines);
  BIND (figures);
  BIND (checklist);
  BIND (history);
  gtk_widget_class_bind_template_callback (widget_class, locate_account_cb);
  gtk_widget_class_bind_template_callback (widget_class, locate_movement_cb);
  gtk_widget_class_bind_template_callback (widget_class, locate_entry_cb);
  gtk_widget_class_bind_template_callback (widget_class, retry_cb);
  gtk_widget_class_bind_template_callback (widget_class, day_typed_cb);
  gtk_widget_class_bind_template_callback (widget_class, account_activated_cb);
}

typedef struct
{
  const char *field;
  guint rank, characters;
  CptColumnFlags flags;
} Column;

/* @columns: ends with one that has no field. */
static void
add_columns (CptRecordList *list, GType type, const Column *columns)
{
  for (; columns->field != NULL; columns++)
    cpt_column_set_rank (cpt_record_list_add_column (list, type, columns->field, NULL, columns->flags),
                         columns->rank, columns->characters);
}

static void
cpt_month_end_page_init (CptMonthEndPage *self)
{
  static const Column account_columns[] = {
    { "title", .flags = CPT_COLUMN_EXPAND },
    { "account", 4 },
    { "closed-to", 2, 16 },
    { "open-count", 1, 14 },
    { "bank-balance", 3, 20 },
    { "books-balance", 3, 20 },
    { "difference" },
    { "standing" },
    { NULL },
  };
  static const Column line_columns[] = {
    { "date" },         { "label", .flags = CPT_COLUMN_EXPAND },
    { "reference", 2 }, { "remarks", 1, .flags = CPT_COLUMN_EXPAND },
    { "age", 3, 16 },   { "standing" },
    { "amount" },       { NULL },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (self->request, "notify::visible", G_CALLBACK (offer_closing), self,
                           G_CONNECT_SWAPPED);
  add_columns (self->accounts, CPT_TYPE_PERIOD_REPORT, account_columns);
  add_columns (self->bank_lines, CPT_TYPE_LINE_RECORD, line_columns);
  add_columns (self->books_lines, CPT_TYPE_LINE_RECORD, line_columns);
  set_day (self, find_month_end (cpt_date_today (), -1));
}
