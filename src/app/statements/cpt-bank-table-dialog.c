#include "app/statements/cpt-bank-table-dialog.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/statements/cpt-hint-rows.h"
#include "app/statements/cpt-two-line-cells.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "formats/cpt-bank-table.h"
#include "formats/cpt-movement-list.h"

#define CPT_TYPE_BANK_TABLE_DIALOG (cpt_bank_table_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptBankTableDialog, cpt_bank_table_dialog, CPT, BANK_TABLE_DIALOG, AdwWindow)

struct _CptBankTableDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *heading;
  GtkWidget *accept_button;
  GtkEditable *account;
  GtkLabel *account_problem;
  CptChooser *known_accounts;
  CptHintRows *columns;
  CptHintRows *ways;
  CptErrorBar *message;
  CptHintRows *question;
  CptDetail *summary;
  GtkStack *pages;
  CptRecordList *movements;
  GtkColumnViewColumn *value_date_column;
  GtkGrid *cells;

  GTask *task; /* NULL once answered */
  GFile *file;
  CptDraft *draft; /* of the hints */
  gboolean needs_account;
  GCancellable *reading;
  GCancellable *listing;
};

G_DEFINE_FINAL_TYPE (CptBankTableDialog, cpt_bank_table_dialog, ADW_TYPE_WINDOW)

void
cpt_error_bar_show_reading_error (CptErrorBar *bar, const GError *error)
{
  /* A question takes one line, and the next is for the command line. */
  g_autofree char *question = g_error_matches (error, CPT_ERROR, CPT_ERROR_AMBIGUOUS)
                                  ? g_strndup (error->message, strcspn (error->message, "\n"))
                                  : NULL;

  if (question != NULL)
    cpt_error_bar_show_warning (bar, question);
  else
    cpt_error_bar_show_error (bar, error);
}

static void
show_failure (CptBankTableDialog *self, const CptBankTablePreview *preview)
{
  cpt_error_bar_show_reading_error (self->message, preview->error);
  cpt_grid_show_outline (self->cells, &preview->outline);
  cpt_stack_show (self->pages, "cells");
}

static char *
describe_scope (CptStatementFile *file)
{
  const CptStatementData *first = &cpt_statement_file_get_account (file, 0)->summary;
  guint n_accounts = cpt_statement_file_get_n_accounts (file);
  g_autofree char *from = cpt_format_date (first->opening_date), *to = cpt_format_date (first->closing_date);

  if (n_accounts == 1)
    return g_strconcat (from, " – ", to, NULL);
  return g_strdup_printf (ngettext ("The totals above are those of the first of %u account",
                                    "The totals above are those of the first of %u accounts", n_accounts),
                          n_accounts);
}

static void
show_statements (CptBankTableDialog *self, CptStatementFile *file)
{
  /* Accounts come in the order of their numbers, so one that has none is first. */
  const CptStatementData *first = &cpt_statement_file_get_account (file, 0)->summary;
  g_autoptr (CptStatement) summary = cpt_statement_new (first);
  g_autoptr (CptMovementList) movements = cpt_movement_list_new (file, NULL);
  g_autoptr (CptMovement) top = g_list_model_get_item (G_LIST_MODEL (movements), 0);
  g_autofree char *scope = describe_scope (file);
  gboolean lacks_account = self->needs_account && *first->id == '\0';

  if (lacks_account)
    cpt_error_bar_show_warning (self->message, _ ("The table does not name its account. Type its IBAN."));
  else
    cpt_error_bar_show_warning (self->message, cpt_statement_file_get_n_warnings (file) > 0
                                                   ? cpt_statement_file_get_warning (file, 0)->message
                                                   : NULL);
  cpt_detail_set_record (self->summary, summary);
  cpt_column_set_applies (self->value_date_column, top != NULL && cpt_record_has (top, "value-date"));
  cpt_record_list_set_model (self->movements, G_LIST_MODEL (movements), FALSE);
  cpt_record_list_set_note (self->movements, scope);
  cpt_stack_show (self->pages, "movements");
  gtk_widget_set_sensitive (self->accept_button, !lacks_account);
}

static void
previewed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptBankTablePreview) preview = cpt_bank_table_preview_finish (result, NULL);
  CptBankTableDialog *self = user_data;

  if (preview == NULL)
    return;

  CptStatementHints *hints = cpt_draft_get_record (self->draft);
  const char *asked = g_error_matches (preview->error, CPT_ERROR, CPT_ERROR_AMBIGUOUS)
                          ? cpt_error_get_detail (preview->error, CPT_DETAIL_FIELD)
                          : NULL;

  if (preview->file != NULL)
    show_statements (self, preview->file);
  else
    show_failure (self, preview);
  gtk_widget_set_visible (GTK_WIDGET (self->summary), preview->file != NULL);
  cpt_hint_rows_show (self->columns, hints, &preview->outline, asked);
  cpt_hint_rows_show (self->ways, hints, &preview->outline, NULL);
  cpt_hint_rows_ask (self->question, hints, &preview->outline, asked, self->accept_button);
}

static void
read_again (CptBankTableDialog *self)
{
  g_autoptr (GError) error = NULL;
  gboolean is_valid = cpt_draft_check (self->draft, &error);
  const CptProblem *problem = cpt_draft_get_problem (self->draft, "account");

  gtk_widget_set_sensitive (self->accept_button, FALSE);
  cpt_label_show (self->account_problem, problem != NULL ? problem->message : NULL);
  cpt_cancellable_clear (&self->reading);
  if (is_valid)
    {
      cpt_record_list_set_note (self->movements, _ ("Updating…"));
      cpt_bank_table_preview_async (self->file, cpt_draft_get_record (self->draft),
                                    cpt_cancellable_renew (&self->reading), previewed_cb, self);
    }
  else if (problem == NULL)
    cpt_error_bar_show_warning (self->message, error->message);
}

static void
answered_cb (CptBankTableDialog *self, const char *field, const char *value)
{
  cpt_hints_answer (self->draft, field, value);
  read_again (self);
}

static void
account_changed_cb (CptBankTableDialog *self)
{
  if (self->task != NULL)
    answered_cb (self, "account", gtk_editable_get_text (self->account));
}

static void
show_account (CptBankTableDialog *self, const char *iban)
{
  g_autofree char *spaced = cpt_iban_format (iban != NULL ? iban : "");

  gtk_editable_set_text (self->account, spaced);
}

static void
account_chosen_cb (CptBankTableDialog *self)
{
  show_account (self, cpt_chooser_get_value (self->known_accounts));
  cpt_chooser_set_value (self->known_accounts, NULL);
}

/* The list is only a help: without it, the IBAN is typed. */
static void
listed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GListModel) accounts = cpt_library_list_accounts_finish (result, NULL);
  CptBankTableDialog *self = user_data;

  for (guint i = 0; accounts != NULL && i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptRecord) account = g_list_model_get_item (accounts, i);
      g_autofree char *iban = cpt_iban_parse (cpt_record_get_text (account, "account"), NULL);
      g_autofree char *title = cpt_record_format (account, "title");

      if (iban == NULL)
        continue;
      cpt_chooser_add (self->known_accounts, iban, title);
      gtk_widget_set_visible (GTK_WIDGET (self->known_accounts), TRUE);
    }
}

/* Ends the task as cancelled unless it was accepted. However the dialog goes, it comes here. */
static void
finish (CptBankTableDialog *self, gboolean is_accepted)
{
  g_autoptr (GTask) task = g_steal_pointer (&self->task);

  cpt_cancellable_clear (&self->reading);
  cpt_cancellable_clear (&self->listing);
  if (task != NULL && is_accepted)
    g_task_return_pointer (task, cpt_record_copy (cpt_draft_get_record (self->draft)), g_object_unref);
  else if (task != NULL)
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_CANCELLED, "%s", _ ("The preview was closed."));
}

static void
accept_cb (CptBankTableDialog *self)
{
  g_autoptr (CptBankTableDialog) kept = g_object_ref (self);
  GTask *task = g_steal_pointer (&self->task);

  /* Gone first, since the caller may open the next dialog at once. */
  gtk_window_destroy (GTK_WINDOW (self));
  self->task = task;
  finish (self, TRUE);
}

static void
unrealize (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_bank_table_dialog_parent_class)->unrealize (widget);
  finish (CPT_BANK_TABLE_DIALOG (widget), FALSE);
}

void
cpt_bank_table_dialog_ask_async (GtkWidget *parent, GFile *file, CptStatementHints *hints,
                                 gboolean needs_account, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (parent, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_bank_table_dialog_ask_async);
  if (g_task_return_error_if_cancelled (task))
    return;

  CptBankTableDialog *self = g_object_new (CPT_TYPE_BANK_TABLE_DIALOG, NULL);
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base != NULL ? base : "");
  CptDesk *desk = cpt_widget_get_desk (parent);

  if (hints != NULL)
    cpt_record_update (cpt_draft_get_record (self->draft), hints);
  show_account (self, cpt_record_get_text (cpt_draft_get_record (self->draft), "account"));
  adw_window_title_set_subtitle (self->heading, name);
  self->file = g_object_ref (file);
  self->needs_account = needs_account;
  self->task = g_steal_pointer (&task);
  if (desk != NULL)
    cpt_library_list_accounts_async (cpt_desk_get_library (desk), cpt_cancellable_renew (&self->listing),
                                     listed_cb, self);
  if (cancellable != NULL)
    g_signal_connect_object (cancellable, "cancelled", G_CALLBACK (gtk_window_destroy), self,
                             G_CONNECT_SWAPPED);
  read_again (self);
  cpt_present_large_dialog (self, parent);
}

CptStatementHints *
cpt_bank_table_dialog_ask_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_bank_table_dialog_ask_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
cpt_bank_table_dialog_finalize (GObject *object)
{
  CptBankTableDialog *self = CPT_BANK_TABLE_DIALOG (object);

  g_clear_object (&self->file);
  g_clear_object (&self->draft);
  G_OBJECT_CLASS (cpt_bank_table_dialog_parent_class)->finalize (object);
}

static void
cpt_bank_table_dialog_class_init (CptBankTableDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_bank_table_dialog_finalize;
  widget_class->unrealize = unrealize;
  g_type_ensure (CPT_TYPE_HINT_ROWS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/bank-table-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, accept_button);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, account);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, account_problem);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, known_accounts);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, columns);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, ways);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, message);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, question);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, movements);
  gtk_widget_class_bind_template_child (widget_class, CptBankTableDialog, cells);
  gtk_widget_class_bind_template_callback (widget_class, accept_cb);
  gtk_widget_class_bind_template_callback (widget_class, account_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, account_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, answered_cb);
}

static void
cpt_bank_table_dialog_init (CptBankTableDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->draft = cpt_draft_new (CPT_TYPE_STATEMENT_HINTS);
  CPT_FOR_EACH_FIELD (field, cpt_draft_get_record (self->draft))
    if (!g_str_equal (field->name, "account"))
      cpt_hint_rows_add (cpt_hint_is_column (field) ? self->columns : self->ways, field);
  cpt_record_list_add_column (self->movements, CPT_TYPE_MOVEMENT, "booking-date", NULL, CPT_COLUMN_PLAIN);
  self->value_date_column =
      cpt_record_list_add_column (self->movements, CPT_TYPE_MOVEMENT, "value-date", NULL, CPT_COLUMN_PLAIN);
  cpt_column_use_two_lines (
      cpt_record_list_add_column (self->movements, CPT_TYPE_MOVEMENT, "label", NULL, CPT_COLUMN_EXPAND),
      "label", NULL, "counterparty remittance reference", CPT_TOP_CUT);
  cpt_record_list_add_column (self->movements, CPT_TYPE_MOVEMENT, "amount", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_set_model (self->movements, NULL, FALSE);
}
