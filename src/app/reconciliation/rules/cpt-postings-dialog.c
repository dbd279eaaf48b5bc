#include "app/reconciliation/rules/cpt-postings-dialog.h"

#include <glib/gi18n.h>

#include "app/reconciliation/rules/cpt-site-form.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-export-name.h"
#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/export/cpt-export.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-postings.h"
#include "features/reconciliation/cpt-reconciler.h"

#define CPT_TYPE_POSTINGS_DIALOG (cpt_postings_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptPostingsDialog, cpt_postings_dialog, CPT, POSTINGS_DIALOG, AdwWindow)

struct _CptPostingsDialog
{
  AdwWindow parent_instance;
  CptPeriodChooser *period;
  GtkLabel *account;
  GtkWidget *number_button, *export_button;
  CptErrorBar *lack_bar, *remark_bar;
  CptRecordList *lines;

  CptDesk *desk;
  char *key;             /* of the account, whose position changes from board to board */
  CptPostings *postings; /* (nullable) */
  CptExportFormat format;
  GFile *file; /* (nullable): that is being written */
  GCancellable *listing, *writing;
};

G_DEFINE_FINAL_TYPE (CptPostingsDialog, cpt_postings_dialog, ADW_TYPE_WINDOW)

static void
show_state (CptPostingsDialog *self)
{
  g_autoptr (GError) lack = NULL;
  g_autofree char *remarks = self->postings != NULL ? cpt_postings_dup_remarks (self->postings) : NULL;
  g_autofree char *totals = self->postings != NULL ? cpt_postings_describe_totals (self->postings) : NULL;
  gboolean is_ready = totals != NULL && cpt_postings_check (self->postings, &lack);

  cpt_record_list_set_note (self->lines, totals);
  cpt_error_bar_show_warning (self->lack_bar, lack != NULL ? lack->message : NULL);
  cpt_error_bar_show_note (self->remark_bar, remarks != NULL && *remarks != '\0' ? remarks : NULL);
  gtk_widget_set_visible (self->number_button,
                          lack != NULL && cpt_postings_get_lacking (self->postings) != NULL);
  gtk_widget_set_sensitive (self->export_button, is_ready && self->file == NULL);
}

static void
listed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptPostings *postings = cpt_postings_list_finish (result, NULL);
  CptPostingsDialog *self = user_data;

  if (postings == NULL)
    return;

  g_autoptr (GListModel) lines = cpt_postings_list_lines (postings);
  self->postings = postings;
  cpt_record_list_set_model (self->lines, lines, FALSE);
  show_state (self);
}

/* @board: (out) (transfer none) (nullable). Returns: CPT_NO_ACCOUNT without a board. */
static guint32
find_account (CptPostingsDialog *self, CptBoard **board)
{
  *board = cpt_reconciler_get_board (cpt_reconciler_get (self->desk));
  return *board != NULL ? cpt_items_find_account (cpt_board_get_items (*board), self->key) : CPT_NO_ACCOUNT;
}

static void
load (CptPostingsDialog *self)
{
  const GError *error = cpt_reconciler_get_error (cpt_reconciler_get (self->desk));
  CptBoard *board;
  guint32 account = find_account (self, &board);
  CptDate from, to;

  cpt_cancellable_renew (&self->listing);
  g_clear_object (&self->postings);
  show_state (self);
  cpt_period_chooser_get_days (self->period, &from, &to);
  cpt_record_list_set_model (self->lines, NULL, FALSE);
  if (error != NULL)
    cpt_record_list_show_error (self->lines, error);
  else if (account != CPT_NO_ACCOUNT)
    cpt_postings_list_async (board, account, from, to, self->listing, listed_cb, self);
  else if (board != NULL)
    gtk_window_close (GTK_WINDOW (self));
}

static void
retry (CptPostingsDialog *self)
{
  cpt_reconciler_invalidate (cpt_reconciler_get (self->desk), CPT_STALE_ITEMS);
}

static void
number_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptPostingsDialog *self = CPT_POSTINGS_DIALOG (widget);
  gpointer lacking = self->postings != NULL ? cpt_postings_get_lacking (self->postings) : NULL;
  CptBoard *board;
  guint32 account = find_account (self, &board);

  if (CPT_IS_CATEGORY (lacking))
    cpt_category_form_open (self, lacking);
  else if (lacking != NULL)
    cpt_settings_form_open (self, board, account);
}

static void
written_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPostingsDialog) self = user_data;
  g_autoptr (GFile) file = g_steal_pointer (&self->file);
  g_autoptr (GError) error = NULL;

  if (cpt_export_finish (result, &error) >= 0)
    cpt_export_log (self, self->desk, CPT_EXPORTED_POSTINGS, NULL);
  cpt_desk_release (self->desk);
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  show_state (self);
  if (error != NULL)
    cpt_show_error (self, _ ("Nothing was exported"), error);
  else
    {
      cpt_toast_saved (self, file);
      gtk_window_close (GTK_WINDOW (self));
    }
}

static void
chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptPostingsDialog *self = CPT_POSTINGS_DIALOG (source);
  g_autoptr (CptPostings) postings = user_data;
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file == NULL || !gtk_widget_get_visible (GTK_WIDGET (self)))
    return;

  g_autoptr (GListModel) lines = cpt_postings_list_lines (postings);
  const CptExport export = { lines, CPT_TYPE_POSTING_LINE, .file = file,
                             .format = cpt_export_follow_extension (file, self->format),
                             .totals = cpt_postings_get_totals (postings) };
  self->file = g_object_ref (file);
  show_state (self);
  cpt_desk_hold (self->desk);
  cpt_export_async (&export, cpt_cancellable_renew (&self->writing), written_cb, g_object_ref (self));
}

static void
export_action (GtkWidget *widget, const char *action, GVariant *kind)
{
  CptPostingsDialog *self = CPT_POSTINGS_DIALOG (widget);
  g_autofree char *today = cpt_date_to_iso (cpt_date_today ());
  g_autofree char *stem = g_strjoin (" ", _ ("Accounting entries"), today, NULL);
  g_autofree char *name = cpt_export_suggest_name (stem, g_variant_get_string (kind, NULL), &self->format);

  if (self->postings != NULL && self->file == NULL && cpt_postings_check (self->postings, NULL))
    cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export the accounting entries"), name,
                           chosen_cb, g_object_ref (self->postings));
}

void
cpt_postings_dialog_open (GtkWidget *parent, CptBoard *board, guint32 account, CptDate from, CptDate to)
{
  CptPostingsDialog *self = g_object_new (CPT_TYPE_POSTINGS_DIALOG, NULL);
  const CptBankAccount *bank_account = cpt_items_get_account (cpt_board_get_items (board), account);
  g_autofree char *title = cpt_bank_account_dup_title (bank_account);

  self->desk = g_object_ref (cpt_widget_get_desk (parent));
  self->key = g_strdup (bank_account->key);
  cpt_dialog_set_desk (self, self->desk);
  gtk_label_set_text (self->account, title);
  g_signal_connect_object (cpt_reconciler_get (self->desk), "changed", G_CALLBACK (load), self,
                           G_CONNECT_SWAPPED);
  cpt_period_chooser_set_days (self->period, from, to);
  cpt_present_large_dialog (self, parent);
}

/* A destroyed window lives on for as long as its export or its file chooser holds it. */
static void
cpt_postings_dialog_unrealize (GtkWidget *widget)
{
  CptPostingsDialog *self = CPT_POSTINGS_DIALOG (widget);

  g_signal_handlers_disconnect_by_data (cpt_reconciler_get (self->desk), self);
  cpt_cancellable_clear (&self->listing);
  cpt_cancellable_clear (&self->writing);
  GTK_WIDGET_CLASS (cpt_postings_dialog_parent_class)->unrealize (widget);
}

static void
cpt_postings_dialog_finalize (GObject *object)
{
  CptPostingsDialog *self = CPT_POSTINGS_DIALOG (object);

  g_clear_object (&self->desk);
  g_clear_object (&self->postings);
  g_free (self->key);
  G_OBJECT_CLASS (cpt_postings_dialog_parent_class)->finalize (object);
}

static void
cpt_postings_dialog_class_init (CptPostingsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_postings_dialog_finalize;
  widget_class->unrealize = cpt_postings_dialog_unrealize;
  gtk_widget_class_install_action (widget_class, "postings.number", NULL, number_action);
  gtk_widget_class_install_action (widget_class, "postings.export", "s", export_action);
  cpt_class_mark_changes (widget_class, "postings.number", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/postings.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPostingsDialog, period);
  gtk_widget_class_bind_template_child (widget_class, CptPostingsDialog, account);
  gtk_widget_class_bind_template_child (widget_class, CptPostingsDialog, number_button);
  gtk_widget_class_bind_template_child (widget_class, CptPostingsDialog, export_button);
  gtk_widget_class_bind_template_child (widget_class, CptPostingsDialog, lack_bar);
  gtk_widget_class_bind_template_child (widget_class, CptPostingsDialog, remark_bar);
  gtk_widget_class_bind_template_child (widget_class, CptPostingsDialog, lines);
  gtk_widget_class_bind_template_callback (widget_class, load);
  gtk_widget_class_bind_template_callback (widget_class, retry);
}

static void
cpt_postings_dialog_init (CptPostingsDialog *self)
{
  static const char *const columns[] = { "date", "reference", "ledger-account", "label", "debit", "credit" };

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    cpt_column_set_rank (
        cpt_record_list_add_column (self->lines, CPT_TYPE_POSTING_LINE, columns[i], NULL,
                                    g_str_equal (columns[i], "label") ? CPT_COLUMN_EXPAND : CPT_COLUMN_PLAIN),
        g_str_equal (columns[i], "reference") ? 1 : CPT_RANK_ALWAYS, 0);
}
