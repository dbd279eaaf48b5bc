#include "app/statements/cpt-library-accounts-page.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-account-notices.h"
#include "app/statements/cpt-balance-chart.h"
#include "app/statements/cpt-library-conflict-dialog.h"
#include "app/statements/cpt-two-line-cells.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/statements/cpt-cash-position.h"
#include "services/statements/cpt-library-changes.h"

struct _CptLibraryAccountsPage
{
  AdwBin parent_instance;
  GtkStack *pages;
  CptSplit *split;
  CptRecordList *accounts, *statements;
  CptDetail *detail;
  GtkWidget *left_out, *figures, *settled_part;
  CptPanel *history;
  CptBalanceChart *chart;
  CptItemList *months, *totals, *settled;
  char *wanted;
  gboolean is_asked_for;  /* the wanted account has yet to take the place of the list */
  gint64 wanted_conflict; /* to open once the accounts are listed; 0 for none */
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
  g_autoptr (GListModel) settled = cpt_library_account_list_settled (account);

  if (shown == NULL || !cpt_record_field_equal (shown, account, "id"))
    {
      cpt_panel_show_loading (self->history);
      cpt_record_list_set_model (self->statements, NULL, FALSE);
    }
  cpt_detail_set_record (self->detail, account);
  gtk_widget_set_visible (self->figures, cpt_record_has (account, "balance"));
  cpt_item_list_set_model (self->settled, settled);
  gtk_widget_set_visible (self->settled_part, g_list_model_get_n_items (settled) > 0);
  cpt_record_list_update_rows (self->statements, cpt_record_get_list (account, "statements"), "id", FALSE);
  cpt_library_get_history_async (get_library (self), account, cpt_cancellable_renew (&self->reading),
                                 history_cb, self);
}

static char *
locate_cb (CptRecordList *list, CptLibraryAccount *account)
{
  return g_strconcat ("statements/account/", cpt_record_get_text (account, "key"), NULL);
}

static void
want (CptLibraryAccountsPage *self, const char *account)
{
  g_autofree char *id = g_strconcat ("account/", account, NULL);

  cpt_text_replace (&self->wanted, account);
  g_signal_emit_by_name (self, "opened", id);
}

static void
selected_cb (CptLibraryAccountsPage *self, CptLibraryAccount *account)
{
  want (self, cpt_record_get_text (account, "key"));
  show_account (self, account);
  cpt_split_show (self->split, self->wanted);
}

/* The first account opens unasked, and then only beside the list. A reload leaves the panes as they are. */
static void
open_unselected (CptLibraryAccountsPage *self, CptLibraryAccount *account, gboolean is_wanted)
{
  gpointer shown = cpt_detail_get_record (self->detail);
  gboolean is_asked_for = self->is_asked_for && is_wanted;
  gboolean is_other = !cpt_split_is_open (self->split) || !cpt_record_field_equal (shown, account, "key");

  cpt_record_list_highlight (self->accounts, "key", cpt_record_get_text (account, "key"));
  show_account (self, account);
  if (!is_other && !is_asked_for)
    return;
  self->is_asked_for &= !is_wanted;
  cpt_split_set_browsing (GTK_WIDGET (self->accounts), !is_asked_for);
  cpt_split_show (self->split, cpt_record_get_text (account, "key"));
  cpt_split_set_browsing (GTK_WIDGET (self->accounts), FALSE);
}

static void
show_wanted (CptLibraryAccountsPage *self)
{
  GListModel *accounts = cpt_record_list_get_model (self->accounts);

  for (guint i = accounts != NULL ? g_list_model_get_n_items (accounts) : 0; i > 0; i--)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i - 1);
      gboolean is_wanted =
          self->wanted != NULL && g_str_has_prefix (cpt_record_get_text (account, "key"), self->wanted);

      if (i > 1 && !is_wanted)
        continue;
      open_unselected (self, account, is_wanted);
      return;
    }
}

void
cpt_library_accounts_page_select (CptLibraryAccountsPage *self, const char *account)
{
  want (self, account);
  self->is_asked_for = TRUE;
  show_wanted (self);
}

static void
conflict_activated_cb (CptLibraryAccountsPage *self, CptLibraryConflict *conflict)
{
  cpt_library_conflict_dialog_present (self, cpt_detail_get_record (self->detail), conflict);
}

static void
open_wanted_conflict (CptLibraryAccountsPage *self, GListModel *accounts)
{
  gint64 id = self->wanted_conflict;

  self->wanted_conflict = 0;
  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);
      g_autoptr (CptLibraryConflict) conflict = cpt_library_account_find_conflict (account, id);

      if (conflict != NULL)
        {
          cpt_library_accounts_page_select (self, cpt_record_get_text (account, "key"));
          conflict_activated_cb (self, conflict);
          return;
        }
    }
  cpt_toast (self, _ ("These statements no longer contradict each other."));
}

static void
show_totals (CptLibraryAccountsPage *self, GListModel *accounts)
{
  g_autoptr (GListModel) totals = accounts != NULL ? cpt_cash_position_add_up (accounts) : NULL;
  g_autofree char *left_out = totals != NULL ? cpt_cash_position_explain_totals (totals) : NULL;

  cpt_item_list_set_model (self->totals, totals);
  cpt_label_show (self->left_out, left_out);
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
  if (accounts == NULL || g_list_model_get_n_items (accounts) == 0)
    cpt_split_show (self->split, NULL);
  show_totals (self, accounts);
  if (accounts == NULL)
    {
      cpt_record_list_show_error (self->accounts, error);
      return;
    }
  cpt_cash_position_assess (accounts, cpt_date_today ());
  cpt_record_list_update_rows (self->accounts, accounts, "id", FALSE);
  show_wanted (self);
  if (self->wanted_conflict != 0)
    open_wanted_conflict (self, accounts);
}

void
cpt_library_accounts_page_reload (CptLibraryAccountsPage *self)
{
  cpt_library_list_accounts_async (get_library (self), cpt_cancellable_renew (&self->listing), listed_cb,
                                   self);
  /* The first reading may be what upgrades the library. What cannot be recorded now is kept for later. */
  cpt_library_log_changes_async (cpt_widget_get_desk (self), NULL, NULL);
}

void
cpt_library_accounts_page_open_conflict (CptLibraryAccountsPage *self, gint64 id)
{
  self->wanted_conflict = id;
  cpt_library_accounts_page_reload (self);
}

static void
named_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;

  cpt_library_rename_finish (result, &error);
  cpt_form_finish (form, error);
}

static void
submit_name_cb (CptForm *form)
{
  CptLibraryAccount *account = cpt_form_get_record (form);

  cpt_library_rename_async (cpt_form_get_desk (form), account, cpt_record_get_text (account, "nickname"),
                            named_cb, g_object_ref (form));
}

static void
name_cb (CptLibraryAccountsPage *self)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("statements/account-name-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new_for (cpt_detail_get_record (self->detail));
  g_autofree char *key =
      g_strconcat ("account-name/", cpt_record_get_text (cpt_draft_get_record (draft), "key"), NULL);

  g_signal_connect (form, "submit", G_CALLBACK (submit_name_cb), NULL);
  cpt_form_present (form, self, draft);
  cpt_form_keep_input (form, key, NULL);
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
  g_signal_new ("opened", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
  g_type_ensure (CPT_TYPE_ACCOUNT_NOTICES);
  g_type_ensure (CPT_TYPE_BALANCE_CHART);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/library-accounts-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, pages);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, accounts);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, statements);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, detail);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, totals);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, left_out);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, figures);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, settled);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, settled_part);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, history);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, chart);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, months);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryAccountsPage, split);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, name_cb);
  gtk_widget_class_bind_template_callback (widget_class, conflict_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, statement_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, all_movements_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_statement_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_library_accounts_page_reload);
}

/* What shows on a cell's second line has a hidden column, for Export. */
static void
add_hidden_column (CptRecordList *list, GType type, const char *field)
{
  cpt_column_set_applies (cpt_record_list_add_column (list, type, field, NULL, CPT_COLUMN_PLAIN), FALSE);
}

static void
add_ranked_column (CptRecordList *list, GType type, const char *field, guint rank, guint characters)
{
  cpt_column_set_rank (cpt_record_list_add_column (list, type, field, NULL, CPT_COLUMN_SORT_HERE), rank,
                       characters);
}

static void
add_account_columns (CptRecordList *list)
{
  const GType type = CPT_TYPE_LIBRARY_ACCOUNT;

  cpt_column_use_two_lines (
      cpt_column_set_rank (
          cpt_record_list_add_column (list, type, "title", NULL, CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE),
          CPT_RANK_ALWAYS, 38),
      "title", NULL, "attention delay", CPT_TOP_CUT);
  add_ranked_column (list, type, "account", 1, 0);
  add_ranked_column (list, type, "holder", 3, 22);
  add_ranked_column (list, type, "bank", 4, 14);
  add_ranked_column (list, type, "rhythm", 5, 0);
  add_ranked_column (list, type, "due-date", 2, 16);
  add_ranked_column (list, type, "currency", CPT_RANK_ON_REQUEST, 8);
  cpt_column_use_two_lines (cpt_record_list_add_column (list, type, "balance", NULL, CPT_COLUMN_SORT_HERE),
                            "balance", _ ("No balance"), "balance-date", CPT_TOP_FIGURE);
  add_hidden_column (list, type, "balance-date");
  add_hidden_column (list, type, "attention");
  add_hidden_column (list, type, "delay");
}

static void
add_statement_columns (CptRecordList *list)
{
  const GType type = CPT_TYPE_LIBRARY_STATEMENT;
  const CptColumnFlags flags = CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE;

  cpt_column_use_two_lines (cpt_record_list_add_column (list, type, "closing-date", NULL, flags),
                            "closing-date", NULL, "format", CPT_TOP_CUT);
  add_ranked_column (list, type, "file-name", 2, 28);
  cpt_record_list_add_column (list, type, "movement-count", NULL, flags);
  add_ranked_column (list, type, "credits", 1, 0);
  add_ranked_column (list, type, "debits", 1, 0);
  cpt_column_use_two_lines (cpt_record_list_add_column (list, type, "closing", NULL, flags), "closing",
                            _ ("No balance"), "check", CPT_TOP_FIGURE);
  add_hidden_column (list, type, "check");
  add_hidden_column (list, type, "format");
}

static void
cpt_library_accounts_page_init (CptLibraryAccountsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self->detail, self->detail, NULL, NULL);
  cpt_stack_show (self->pages, "accounts");
  add_account_columns (self->accounts);
  add_statement_columns (self->statements);
}
