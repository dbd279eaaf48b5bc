#include "app/statements/cpt-bank-statement-pane.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "services/cpt-services.h"
#include "services/statements/cpt-statements-service.h"

struct _CptBankStatementPane
{
  CptDetail parent_instance;
  CptErrorBar *state, *outcome;
  GtkWidget *actions;
  CptPanel *deletions_panel;
  CptItemList *deletions;
  GFile *folder;
  GCancellable *listing, *working;
};

static guint close_signal;

G_DEFINE_FINAL_TYPE (CptBankStatementPane, cpt_bank_statement_pane, CPT_TYPE_DETAIL)

static CptBankStatement *
get_statement (CptBankStatementPane *self)
{
  return cpt_detail_get_record (CPT_DETAIL (self));
}

static CptStatementsService *
get_service (CptBankStatementPane *self)
{
  return cpt_widget_get_client (self, CPT_SERVICE_STATEMENTS);
}

static void
deletions_cb (GObject *list, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  CptBankStatementPane *self = user_data;

  if (cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, &error))
    {
      cpt_item_list_set_model (self->deletions, G_LIST_MODEL (list));
      cpt_panel_show_content (self->deletions_panel);
    }
  else if (!cpt_error_is_cancelled (error))
    cpt_panel_show_error (self->deletions_panel, error);
}

static void
load_deletions (CptBankStatementPane *self)
{
  g_autoptr (CptPagedList) list = cpt_statements_service_list_deleted (
      get_service (self), cpt_record_get_text (get_statement (self), "id"), "deleted-at", TRUE);

  cpt_panel_show_loading (self->deletions_panel);
  cpt_paged_list_load_all_async (list, cpt_cancellable_renew (&self->listing), deletions_cb, self);
}

static void
record_changed_cb (CptBankStatementPane *self)
{
  CptBankStatement *statement = get_statement (self);

  cpt_cancellable_clear (&self->listing);
  if (statement == NULL)
    return;

  gboolean is_received = cpt_record_is (statement, "state", "success");
  gboolean has_deletions = is_received && cpt_record_get_int (statement, "deleted-transactions") > 0;
  const char *message = cpt_record_get_text (statement, "error-message");
  if (cpt_record_is (statement, "state", "pending"))
    cpt_error_bar_show_note (self->state,
                             _ ("The service is still waiting for this statement from the bank."));
  else
    cpt_error_bar_show_warning (self->state,
                                is_received || message != NULL
                                    ? message
                                    : _ ("The service could not get this statement from the bank."));
  cpt_error_bar_show_error (self->outcome, NULL);
  gtk_widget_set_visible (self->actions, is_received);
  gtk_widget_set_visible (GTK_WIDGET (self->deletions_panel), has_deletions);
  if (has_deletions)
    load_deletions (self);
}

/* @warnings: (nullable): of CptLibraryNotice. @self may be gone after a cancellation. */
static void
end_work (CptBankStatementPane *self, const GError *error, GListModel *warnings, const char *toast)
{
  if (cpt_error_is_cancelled (error))
    return;

  g_autofree char *text = warnings != NULL ? cpt_library_notices_join (warnings) : NULL;
  gtk_widget_set_sensitive (self->actions, TRUE);
  if (error != NULL)
    {
      cpt_error_bar_show_error (self->outcome, error);
      return;
    }
  cpt_error_bar_show_warning (self->outcome, text);
  cpt_toast (self, toast);
}

/* An import that was committed reports success even when it was cancelled, hence the reference. */
static void
added_cb (GObject *library, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptBankStatementPane) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptImportReport) report = cpt_library_add_download_finish (result, &error);
  g_autofree char *toast = report != NULL ? cpt_import_report_describe (report) : NULL;

  if (cpt_widget_get_desk (self) != NULL)
    end_work (self, error, report != NULL ? cpt_record_get_list (report, "warnings") : NULL, toast);
}

static void
add_cb (CptBankStatementPane *self)
{
  CptDesk *desk = cpt_widget_get_desk (self);

  gtk_widget_set_sensitive (self->actions, FALSE);
  cpt_library_add_download_async (desk, get_statement (self), NULL, cpt_desk_get_cancellable (desk), added_cb,
                                  g_object_ref (self));
}

static void
saved_cb (GObject *folder, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) warnings = cpt_attachments_save_finish (result, &error);

  if (warnings != NULL)
    cpt_export_log (self, cpt_widget_get_desk (self), CPT_EXPORTED_STATEMENT_ORIGINAL, NULL);
  end_work (self, error, warnings, _ ("The statement’s files were saved"));
}

static void
downloaded_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) files = cpt_statements_service_download_finish (result, &error);
  CptBankStatementPane *self = user_data;

  if (files != NULL)
    cpt_attachments_save_async (files, self->folder, self->working, saved_cb, self);
  else
    end_work (self, error, NULL, NULL);
}

static void
folder_chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptBankStatementPane *self = CPT_BANK_STATEMENT_PANE (source);
  g_autoptr (GFile) folder = cpt_choose_file_finish (result);

  if (folder == NULL || cpt_widget_get_desk (self) == NULL || get_statement (self) == NULL)
    return;
  g_set_object (&self->folder, folder);
  gtk_widget_set_sensitive (self->actions, FALSE);
  cpt_statements_service_download_async (get_service (self), cpt_record_get_text (get_statement (self), "id"),
                                         FALSE, cpt_cancellable_renew (&self->working), downloaded_cb, self);
}

static void
save_cb (CptBankStatementPane *self)
{
  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                         _ ("Choose a folder for the statement’s files"), NULL, folder_chosen_cb, NULL);
}

static void
close_cb (CptBankStatementPane *self)
{
  g_signal_emit (self, close_signal, 0);
}

static void
cpt_bank_statement_pane_dispose (GObject *object)
{
  CptBankStatementPane *self = CPT_BANK_STATEMENT_PANE (object);

  g_signal_handlers_disconnect_by_func (self, record_changed_cb, NULL);
  cpt_cancellable_clear (&self->listing);
  cpt_cancellable_clear (&self->working);
  g_clear_object (&self->folder);
  G_OBJECT_CLASS (cpt_bank_statement_pane_parent_class)->dispose (object);
}

static void
cpt_bank_statement_pane_class_init (CptBankStatementPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_bank_statement_pane_dispose;
  close_signal = g_signal_new ("close", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/bank-statement-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementPane, state);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementPane, outcome);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementPane, actions);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementPane, deletions_panel);
  gtk_widget_class_bind_template_child (widget_class, CptBankStatementPane, deletions);
  gtk_widget_class_bind_template_callback (widget_class, close_cb);
  gtk_widget_class_bind_template_callback (widget_class, add_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
  gtk_widget_class_bind_template_callback (widget_class, load_deletions);
}

static void
cpt_bank_statement_pane_init (CptBankStatementPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self, CPT_DETAIL (self), NULL, NULL);
  g_signal_connect (self, "notify::record", G_CALLBACK (record_changed_cb), NULL);
}
