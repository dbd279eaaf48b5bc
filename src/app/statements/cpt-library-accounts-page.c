#include "app/statements/cpt-library-accounts-page.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-balance-chart.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"

#define FIRST_NOTICES 3

struct _CptLibraryAccountsPage
{
  AdwBin parent_instance;
  GtkStack *pages;
  CptRecordList *accounts, *statements;
  CptDetail *detail;
  GtkBox *notices;
  GtkWidget *more_notices;
  CptPanel *history;
  CptBalanceChart *chart;
  CptItemList *months;
  char *wanted;
  GCancellable *listing, *reading;
};

static guint show_movements_signal;

G_DEFINE_FINAL_TYPE (CptLibraryAccountsPage, cpt_library_accounts_page, ADW_TYPE_BIN)

static CptLibrary *
get_library (CptLibraryAccountsPage *self)
{
  return cpt_desk_get_library (cpt_widget_get_desk (self));
}

static void
show_notices (CptLibraryAccountsPage *self, guint most)
{
  GListModel *notices = cpt_record_get_list (cpt_detail_get_record (self->detail), "notices");
  guint n_notices = g_list_model_get_n_items (notices);

  cpt_box_clear (self->notices);
  for (guint i = 0; i < MIN (n_notices, most); i++)
    {
      g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, i);
      GtkWidget *bar = cpt_error_bar_new ();

      (cpt_library_notice_is_warning (notice) ? cpt_error_bar_show_warning : cpt_error_bar_show_note) (
          CPT_ERROR_BAR (bar), cpt_record_get_text (notice, "message"));
      gtk_widget_add_css_class (bar, "personal");
      gtk_box_append (self->notices, bar);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->notices), n_notices > 0);
  gtk_widget_set_visible (self->more_notices, n_notices > most);
}

static void
more_notices_cb (CptLibraryAccountsPage *self)
{
  show_notices (self, G_MAXUINT);
}

static void
history_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountHistory) history = cpt_library_get_history_finish (result, &error);
  CptLibraryAccountsPage *self = user_data;

  if (cpt_error_is_cancelled (error))
    return;
  if (history == NULL)
    {
      cpt_panel_show_error (self->history, error);
      return;
    }
  cpt_balance_chart_set_balances (self->chart, cpt_record_get_list (history, "balances"));
  cpt_item_list_set_model (self->months, cpt_record_get_list (history, "months"));
  cpt_panel_show_content (self->history);
}

static void
show_account (CptLibraryAccountsPage *self, CptLibraryAccount *account)
{
  gpointer shown = cpt_detail_get_record (self->detail);

  if (shown == NULL || !cpt_record_field_equal (shown, account, "id"))
    {
      cpt_panel_show_loading (self->history);
      cpt_record_list_set_model (self->statements, NULL, FALSE);
    }
  cpt_detail_set_record (self->detail, account);
  show_notices (self, FIRST_NOTICES);
  cpt_record_list_update_rows (self->statements, cpt_record_get_list (account, "statements"), "id", FALSE);
  cpt_library_get_history_async (get_library (self), account, cpt_cancellable_renew (&self->reading),
                                 history_cb, self);
}

static void
selected_cb (CptLibraryAccountsPage *self, CptLibraryAccount *account)
{
  g_autofree char *id = g_strconcat ("account/", cpt_record_get_text (account, "account"), NULL);

  cpt_text_replace (&self->wanted, cpt_record_get_text (account, "key"));
  cpt_section_set_id (gtk_widget_get_ancestor (GTK_WIDGET (self), CPT_TYPE_SECTION), id);
  show_account (self, account);
}

static void
show_wanted (CptLibraryAccountsPage *self)
{
  GListModel *accounts = cpt_record_list_get_model (self->accounts);

  for (guint i = accounts != NULL ? g_list_model_get_n_items (accounts) : 0; i > 0; i--)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i - 1);

      if (i > 1 &&
          (self->wanted == NULL || !g_str_has_prefix (cpt_record_get_text (account, "key"), self->wanted)))
        continue;
      cpt_record_list_highlight (self->accounts, "key", cpt_record_get_text (account, "key"));
      show_account (self, account);
      return;
    }
}

void
cpt_library_accounts_page_select (CptLibraryAccountsPage *self, const char *account)
{
  cpt_text_replace (&self->wanted, account);
  show_wanted (self);
}

static void
listed_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) accounts = cpt_library_list_accounts_finish (result, &error);
  CptLibraryAccountsPage *self = user_data;

  if (cpt_error_is_cancelled (error))
    return;
  cpt_stack_show (self->pages,
                  accounts != NULL && g_list_model_get_n_items (accounts) == 0 ? "empty" : "accounts");
  gtk_widget_set_visible (GTK_WIDGET (self->detail), accounts != NULL);
  if (accounts == NULL)
    {
      cpt_record_list_show_error (self->accounts, error);
      return;
    }
  cpt_record_list_update_rows (self->accounts, accounts, "id", FALSE);
  show_wanted (self);
}

void
cpt_library_accounts_page_reload (CptLibraryAccountsPage *self)
{
  cpt_library_list_accounts_async (get_library (self), cpt_cancellable_renew (&self->listing), listed_cb,
                                   self);
}

static void
statement_activated_cb (CptLibraryAccountsPage *self, CptLibraryStatement *statement)
{
  g_signal_emit (self, show_movements_signal, 0, cpt_detail_get_record (self->detail), statement);
}

static void
all_movements_cb (CptLibraryAccountsPage *self)
{
  statement_activated_cb (self, NULL);
}

static void
open_statement_cb (CptLibraryAccountsPage *self)
{
  g_autoptr (GListModel) selected = cpt_record_list_dup_selection (self->statements);
  g_autoptr (CptLibraryStatement) statement = g_list_model_get_item (
      g_list_model_get_n_items (selected) > 0 ? selected : cpt_record_list_get_model (self->statements), 0);

  statement_activated_cb (self, statement);
}

static void
cpt_library_accounts_page_dispose (GObject *object)
{
  CptLibraryAccountsPage *self = CPT_LIBRARY_ACCOUNTS_PAGE (object);

  cpt_cancellable_clear (&self->listing);
  cpt_cancellable_clear (&self->reading);
  g_clear_pointer (&self->wanted, g_free);
  G_OBJECT_CLASS (cpt_library_accounts_page_parent_class)->dispose (object);
}

static void
cpt_library_accounts_page_class_init (CptLibraryAccountsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_library_accounts_page_dispose;
  show_movements_signal = g_signal_new ("show-movements", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 2, CPT_TYPE_RECORD, CPT_TYPE_RECORD);
  g_type_ensure (CPT_TYPE_BALANCE_CHART);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/library-accounts-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, pages);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, accounts);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, statements);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, detail);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, notices);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, more_notices);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, history);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, chart);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, months);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, more_notices_cb);
  gtk_widget_class_bind_template_callback (widget_class, statement_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, all_movements_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_statement_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_library_accounts_page_reload);
}

static void
cpt_library_accounts_page_init (CptLibraryAccountsPage *self)
{
  static const char *const columns[] = { "closing-date", "movement-count", "closing", "check" };

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_stack_show (self->pages, "accounts");
  cpt_record_list_add_column (self->accounts, CPT_TYPE_LIBRARY_ACCOUNT, "title", NULL,
                              CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE);
  cpt_record_list_add_column (self->accounts, CPT_TYPE_LIBRARY_ACCOUNT, "balance", NULL,
                              CPT_COLUMN_SORT_HERE);
  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    cpt_record_list_add_column (self->statements, CPT_TYPE_LIBRARY_STATEMENT, columns[i], NULL,
                                CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE);
}
