#include "app/bulk/cpt-import-dialog.h"

#include <glib/gi18n.h>

#include "app/bulk/cpt-import-views.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-export-name.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/batch/cpt-user-batch.h"
#include "features/import/cpt-unfinished-import.h"

#define UPDATE_MILLISECONDS 150
/* The rows from which the agent may have turned to something else by the end. */
#define LONG_IMPORT 100

G_DECLARE_FINAL_TYPE (CptImportDialog, cpt_import_dialog, CPT, IMPORT_DIALOG, AdwWindow)

struct _CptImportDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *heading;
  GtkButton *send_button;
  GtkWidget *stop_button;
  GtkWidget *more_button;
  GtkWidget *spinner;
  GtkStack *pages;
  CptErrorBar *start_error;
  GtkButton *resume_button;
  GtkStack *views;
  GtkCheckButton *only_failed;
  CptErrorBar *notice;
  CptErrorBar *doubts;
  CptErrorBar *pause;
  CptImportGrid *grid;
  CptImportEditor *editor;
  CptImportMapping *mapping;
  GtkLabel *summary;
  GtkProgressBar *progress;
  GtkWidget *failed_button;

  CptSection *section;
  CptDesk *desk;
  CptImport *import;       /* (nullable) */
  GCancellable *reading;   /* each is set while it goes on */
  GCancellable *searching; /* for namesakes */
  GCancellable *sending;
  char *shown_doubts; /* (nullable) */
  guint n_to_send;
  guint update_id;
  gboolean asks_after_search;
  gboolean has_sent;
  gboolean has_unsent_corrections;
  gboolean must_remember;
  gboolean closes_when_stopped;
};

G_DEFINE_FINAL_TYPE (CptImportDialog, cpt_import_dialog, ADW_TYPE_WINDOW)

static void
remember (CptImportDialog *self)
{
  cpt_unfinished_import_update (self->desk, self->import);
  self->must_remember = FALSE;
}

static guint
count_sendable (const CptImportCounts *counts)
{
  return counts->of_state[CPT_ROW_READY] + counts->of_state[CPT_ROW_UNKNOWN];
}

static void
update (CptImportDialog *self)
{
  CptImportCounts counts = self->import != NULL ? cpt_import_count (self->import) : (CptImportCounts){ 0 };
  g_autofree char *summary = self->import != NULL ? cpt_import_describe (self->import) : g_strdup ("");
  gboolean is_sending = self->sending != NULL, is_busy = is_sending || self->asks_after_search;
  gboolean is_idle = !is_busy && self->reading == NULL;
  g_autofree char *doubts =
      self->import != NULL && !is_sending ? cpt_import_describe_doubts (self->import) : NULL;
  guint n_left = counts.of_state[CPT_ROW_READY] + counts.of_state[CPT_ROW_SENDING];
  GtkWidget *widget = GTK_WIDGET (self);

  g_clear_handle_id (&self->update_id, g_source_remove);
  if (self->must_remember)
    remember (self);
  gtk_label_set_text (self->summary, self->asks_after_search
                                         ? _ ("Looking for customers with the same name and date of birth…")
                                         : summary);
  if (g_strcmp0 (doubts, self->shown_doubts) != 0)
    cpt_error_bar_show_warning (self->doubts, doubts);
  cpt_text_replace (&self->shown_doubts, doubts);
  gtk_progress_bar_set_fraction (self->progress, 1 - (double) n_left / MAX (self->n_to_send, 1));
  gtk_widget_set_visible (GTK_WIDGET (self->progress), is_sending);
  gtk_widget_set_visible (self->stop_button, is_busy);
  if (is_busy && gtk_widget_is_focus (GTK_WIDGET (self->send_button)))
    gtk_widget_grab_focus (GTK_WIDGET (self->only_failed));
  gtk_widget_set_visible (GTK_WIDGET (self->send_button), self->import != NULL && !is_busy);
  gtk_widget_set_visible (self->more_button, self->import != NULL);
  gtk_widget_set_visible (self->spinner,
                          self->import != NULL && (self->reading != NULL || self->searching != NULL));
  gtk_widget_set_visible (self->failed_button, counts.n_failed > 0 && !is_sending);
  gtk_widget_set_sensitive (GTK_WIDGET (self->editor), is_idle);
  gtk_widget_set_sensitive (GTK_WIDGET (self->mapping), !is_busy);
  gtk_widget_action_set_enabled (widget, "import.open", !is_busy);
  gtk_widget_action_set_enabled (widget, "import.next", counts.n_failed > 0);
  cpt_change_set_enabled (widget, "import.send",
                          is_idle && count_sendable (&counts) > 0 &&
                              cpt_import_check_columns (self->import, NULL));
}

static gboolean
update_cb (gpointer user_data)
{
  CptImportDialog *self = user_data;

  self->update_id = 0;
  update (self);
  return G_SOURCE_REMOVE;
}

static void
queue_update (CptImportDialog *self)
{
  if (self->update_id == 0)
    self->update_id = g_timeout_add (UPDATE_MILLISECONDS, update_cb, self);
}

static void
corrected_cb (CptImportDialog *self)
{
  self->has_unsent_corrections = self->must_remember = TRUE;
}

static void
selected_cb (CptImportDialog *self, CptImportRow *row)
{
  cpt_import_editor_show (self->editor, self->import, row);
}

static void
show_rows (CptImportDialog *self)
{
  cpt_import_grid_show (self->grid, self->import, gtk_check_button_get_active (self->only_failed));
}

/* Returns: whether the agent has something to settle among the columns. */
static gboolean
show_notice (CptImportDialog *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *ignored = cpt_import_describe_ignored (self->import);
  const char *advice =
      _ ("Some rows have no id or no alias. Under Columns, tick “Make the missing ids and aliases”.");

  if (!cpt_import_check_columns (self->import, &error) && cpt_import_lacks_ids (self->import))
    g_prefix_error (&error, "%s\n", advice);
  if (error != NULL)
    cpt_error_bar_show_error (self->notice, error);
  else if (cpt_import_doubts_dates (self->import))
    cpt_error_bar_show_warning (
        self->notice, _ ("The dates of birth seem to put the month before the day. Choose their order."));
  else if (cpt_import_lacks_ids (self->import))
    cpt_error_bar_show_warning (self->notice, advice);
  else if (g_list_model_get_n_items (cpt_import_get_rows (self->import)) == 0)
    cpt_error_bar_show_warning (self->notice, _ ("The file has no row below its header."));
  else
    cpt_error_bar_show_note (self->notice, ignored);
  return error != NULL || cpt_import_doubts_dates (self->import);
}

static void ask_to_send (CptImportDialog *self);

static void
searched_cb (GObject *import, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;

  cpt_import_find_namesakes_finish (result, &error);
  if (cpt_error_is_cancelled (error))
    return;

  CptImportDialog *self = user_data;
  gboolean asks = self->asks_after_search;
  g_clear_object (&self->searching);
  self->asks_after_search = FALSE;
  update (self);
  if (error != NULL)
    cpt_error_bar_show_error (self->notice, error);
  else if (asks)
    ask_to_send (self);
}

static void
find_namesakes (CptImportDialog *self)
{
  cpt_import_find_namesakes_async (self->import, self->desk, cpt_cancellable_renew (&self->searching),
                                   searched_cb, self);
}

static void
stop_searching (CptImportDialog *self)
{
  cpt_cancellable_clear (&self->searching);
  self->asks_after_search = FALSE;
}

/* @notice: (nullable) */
static void
throttled_cb (CptImportDialog *self, const char *notice)
{
  if (self->desk != NULL && !g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    cpt_error_bar_show_warning (self->pause, notice);
}

static void
loaded_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptImport) import = cpt_import_load_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;

  CptImportDialog *self = user_data;
  gboolean is_new = self->import == NULL;
  g_clear_object (&self->reading);
  g_set_object (&self->import, import);
  cpt_error_bar_show_error (self->start_error, error);
  cpt_stack_show (self->pages, import != NULL ? "preview" : "start");
  if (import != NULL)
    {
      gboolean needs_columns = show_notice (self);

      g_signal_connect_object (import, "changed", G_CALLBACK (queue_update), self, G_CONNECT_SWAPPED);
      cpt_import_mapping_show (self->mapping, import);
      show_rows (self);
      if (is_new)
        {
          gtk_stack_set_visible_child_name (self->views, needs_columns ? "columns" : "rows");
          /* The focus would select the first row, instead of the first to mend. */
          if (!needs_columns && cpt_import_count (import).n_failed > 0)
            gtk_widget_grab_focus (GTK_WIDGET (self->editor));
          else
            gtk_widget_child_focus (GTK_WIDGET (self->views), GTK_DIR_TAB_FORWARD);
          cpt_unfinished_import_replace (self->desk, import);
        }
      self->must_remember = !is_new;
      find_namesakes (self);
    }
  update (self);
}

static void
reread_cb (CptImportDialog *self)
{
  stop_searching (self);
  cpt_import_reread_async (self->import, cpt_cancellable_renew (&self->reading), loaded_cb, self);
  update (self);
}

static void
open_file (CptImportDialog *self, GFile *file, JsonNode *choices)
{
  g_autofree char *path = g_file_get_parse_name (file);
  g_autofree char *name = g_path_get_basename (path);

  stop_searching (self);
  g_clear_object (&self->import);
  self->must_remember = FALSE;
  self->has_unsent_corrections = cpt_json_get (choices, "mends") != NULL;
  adw_window_title_set_subtitle (self->heading, name);
  /* Left on Close, the focus would let a second Enter from the file chooser drop the import. */
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  cpt_stack_show (self->pages, "reading");
  cpt_import_load_async (file, choices, cpt_cancellable_renew (&self->reading), loaded_cb, self);
  update (self);
}

static void
chosen_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file != NULL && gtk_widget_get_visible (GTK_WIDGET (self)))
    open_file (CPT_IMPORT_DIALOG (self), file, NULL);
}

static void
ask_to_drop_corrections (CptImportDialog *self, GAsyncReadyCallback callback)
{
  const CptQuestion question = { _ ("Discard your corrections?"),
                                 _ ("They were not sent, and they are not in the file."), _ ("_Discard"),
                                 .destructive = TRUE };

  cpt_ask_async (self, &question, callback, NULL);
}

/* @result: (nullable) */
static void
choose_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  if (result == NULL || cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Import users"), NULL, chosen_cb, NULL);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (CPT_IMPORT_DIALOG (widget)->has_unsent_corrections)
    ask_to_drop_corrections (CPT_IMPORT_DIALOG (widget), choose_cb);
  else
    choose_cb (G_OBJECT (widget), NULL, NULL);
}

static void
resumed_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) unfinished = cpt_unfinished_import_get_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;

  CptImportDialog *self = user_data;
  g_autoptr (GFile) file =
      unfinished != NULL ? g_file_new_for_uri (cpt_json_get_string (unfinished, "uri")) : NULL;
  g_clear_object (&self->reading);
  cpt_error_bar_show_error (self->start_error, error);
  gtk_widget_set_visible (GTK_WIDGET (self->resume_button), file != NULL);
  if (file != NULL)
    open_file (self, file, cpt_json_get (unfinished, "choices"));
}

/* It is read again, since a customer may have been closed since the dialog opened. */
static void
resume_cb (CptImportDialog *self)
{
  cpt_unfinished_import_get_async (self->desk, cpt_cancellable_renew (&self->reading), resumed_cb, self);
}

static void
next_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_import_grid_select_next_failure (CPT_IMPORT_DIALOG (widget)->grid);
  gtk_widget_grab_focus (GTK_WIDGET (CPT_IMPORT_DIALOG (widget)->editor));
}

static void
sent_cb (GObject *import, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptImportDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *summary = cpt_import_describe (self->import);

  self->has_unsent_corrections &= !cpt_import_send_finish (result, &error);
  g_clear_object (&self->sending);
  if (g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    return;
  gtk_window_set_modal (GTK_WINDOW (self), TRUE);
  if (cpt_error_is_cancelled (error))
    cpt_error_bar_show_warning (self->notice,
                                _ ("The import was stopped. Import again to send the remaining rows."));
  else
    cpt_error_bar_show_error (self->notice, error);
  update (self);
  cpt_import_grid_select_next_failure (self->grid);
  if (self->n_to_send >= LONG_IMPORT && !cpt_error_is_cancelled (error))
    cpt_notify (self, summary, NULL);
  if (self->closes_when_stopped)
    gtk_window_close (GTK_WINDOW (self));
}

static void
confirmed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptImportDialog *self = CPT_IMPORT_DIALOG (source);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || self->sending != NULL)
    return;
  self->has_sent = TRUE;
  self->closes_when_stopped = FALSE;
  /* A long import leaves the main window usable. */
  gtk_window_set_modal (GTK_WINDOW (self), FALSE);
  /* The Import button is about to hide, and would pass the focus to Close. */
  gtk_widget_grab_focus (GTK_WIDGET (self->only_failed));
  gtk_stack_set_visible_child_name (self->views, "rows");
  cpt_import_grid_reveal_states (self->grid);
  cpt_error_bar_show_note (self->notice, NULL);
  cpt_import_send_async (self->import, self->desk, cpt_cancellable_renew (&self->sending), sent_cb,
                         g_object_ref (self));
  update (self);
}

static void
ask_to_send (CptImportDialog *self)
{
  CptImportCounts counts = cpt_import_count (self->import);
  guint n_left_out = counts.n_failed - counts.of_state[CPT_ROW_UNKNOWN];
  g_autofree char *count = cpt_format_count (self->n_to_send = count_sendable (&counts));
  g_autofree char *heading =
      g_strdup_printf (ngettext ("Create %s user?", "Create %s users?", self->n_to_send), count);
  g_autofree char *left_out =
      g_strdup_printf (ngettext ("%u row has an error and is left out.",
                                 "%u rows have an error and are left out.", n_left_out),
                       n_left_out);
  g_autofree char *usual = g_strjoin ("\n", _ ("Users whom Comptoir has already created are passed over."),
                                      n_left_out > 0 ? left_out : NULL, NULL);
  g_autofree char *doubts = cpt_import_describe_doubts (self->import);
  g_autofree char *body = doubts != NULL ? g_strjoin ("\n\n", doubts, usual, NULL) : g_strdup (usual);

  cpt_ask_async (self,
                 &(CptQuestion){ heading, body, _ ("C_reate"), .profile = cpt_desk_get_profile (self->desk) },
                 confirmed_cb, NULL);
}

/* The question waits for the namesakes of each row, those that were mended since the preview too. */
static void
send_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptImportDialog *self = CPT_IMPORT_DIALOG (widget);

  gtk_widget_set_sensitive (self->stop_button, TRUE);
  self->asks_after_search = TRUE;
  find_namesakes (self);
  /* The answer often comes at once, and the buttons should not flicker. */
  queue_update (self);
}

static void
stop_cb (CptImportDialog *self)
{
  gtk_widget_set_sensitive (self->stop_button, FALSE);
  g_cancellable_cancel (self->sending);
  stop_searching (self);
  update (self);
}

static void
saved_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptImportDialog) self = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_import_save_finish (result, &error))
    cpt_error_bar_show_note (self->import != NULL ? self->notice : self->start_error,
                             _ ("The file is saved."));
  else
    cpt_show_error (self, _ ("Nothing was exported"), error);
}

static void
destination_cb (GObject *source, GAsyncResult *result, gpointer is_template)
{
  CptImportDialog *self = CPT_IMPORT_DIALOG (source);
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file == NULL)
    return;

  CptExportFormat format = cpt_export_follow_extension (file, CPT_EXPORT_XLSX);

  if (is_template != NULL)
    cpt_import_save_template_async (file, format, saved_cb, g_object_ref (self));
  else
    cpt_import_save_failed_async (self->import, file, format, saved_cb, g_object_ref (self));
}

static void
save_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gboolean is_template = g_str_equal (action, "import.template");
  const char *title = is_template ? _ ("Template of users") : _ ("Failed rows");
  g_autofree char *name = g_strconcat (title, ".xlsx", NULL);

  cpt_choose_file_async (widget, GTK_FILE_CHOOSER_ACTION_SAVE, title, name, destination_cb,
                         GINT_TO_POINTER (is_template));
}

static void
discard_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    return;
  CPT_IMPORT_DIALOG (source)->has_unsent_corrections = FALSE;
  gtk_window_close (GTK_WINDOW (source));
}

static gboolean
cpt_import_dialog_close_request (GtkWindow *window)
{
  CptImportDialog *self = CPT_IMPORT_DIALOG (window);

  self->closes_when_stopped = self->sending != NULL;
  if (self->sending != NULL || self->asks_after_search)
    stop_cb (self);
  if (self->sending == NULL && self->has_unsent_corrections)
    ask_to_drop_corrections (self, discard_cb);
  if (self->sending != NULL || self->has_unsent_corrections)
    return TRUE;

  self->must_remember = FALSE;
  stop_searching (self);
  cpt_cancellable_clear (&self->reading);
  cpt_unfinished_import_replace (self->desk, NULL);
  if (self->has_sent)
    cpt_section_refresh (self->section);
  return GTK_WINDOW_CLASS (cpt_import_dialog_parent_class)->close_request (window);
}

/* The document stays, so that the import can be resumed. */
static void
desk_closing_cb (CptImportDialog *self)
{
  stop_searching (self);
  cpt_cancellable_clear (&self->reading);
  update (self);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
recalled_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptImportDialog) self = user_data;
  g_autoptr (JsonNode) unfinished = cpt_unfinished_import_get_finish (result, NULL);

  gtk_widget_set_visible (GTK_WIDGET (self->resume_button), unfinished != NULL);
}

void
cpt_import_dialog_present (CptSection *section)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (CPT_IS_IMPORT_DIALOG (window))
        {
          gtk_window_present (window);
          return;
        }
    }

  CptImportDialog *self = g_object_new (cpt_import_dialog_get_type (), NULL);
  self->section = section;
  self->desk = g_object_ref (cpt_section_get_desk (section));
  g_signal_connect_object (self->desk, "closing", G_CALLBACK (desk_closing_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_batch_get_throttle (self->desk), "changed", G_CALLBACK (throttled_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_unfinished_import_get_async (self->desk, NULL, recalled_cb, g_object_ref (self));
  cpt_stack_show (self->pages, "start");
  update (self);
  cpt_present_large_dialog (self, section);
  gtk_widget_child_focus (GTK_WIDGET (self->pages), GTK_DIR_TAB_FORWARD);
}

static void
reminder_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptSection) section = user_data;
  g_autoptr (JsonNode) unfinished = cpt_unfinished_import_get_finish (result, NULL);

  if (unfinished != NULL)
    cpt_notify (section, _ ("An import of users was left unfinished"), "users/" CPT_USERS_IMPORT);
}

void
cpt_import_dialog_remind (CptSection *section)
{
  CptDesk *desk = cpt_section_get_desk (section);

  /* Each tab has a section of its own. */
  if (g_object_get_data (G_OBJECT (desk), "import-reminded") != NULL)
    return;
  g_object_set_data (G_OBJECT (desk), "import-reminded", desk);
  cpt_unfinished_import_get_async (desk, cpt_desk_get_cancellable (desk), reminder_cb,
                                   g_object_ref (section));
}

static void
cpt_import_dialog_dispose (GObject *object)
{
  CptImportDialog *self = CPT_IMPORT_DIALOG (object);

  if (self->must_remember)
    remember (self);
  g_clear_handle_id (&self->update_id, g_source_remove);
  cpt_cancellable_clear (&self->reading);
  cpt_cancellable_clear (&self->searching);
  g_clear_pointer (&self->shown_doubts, g_free);
  g_clear_object (&self->import);
  g_clear_object (&self->desk);
  G_OBJECT_CLASS (cpt_import_dialog_parent_class)->dispose (object);
}

static void
bind_children (GtkWidgetClass *widget_class)
{
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, send_button);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, stop_button);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, more_button);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, start_error);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, resume_button);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, views);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, only_failed);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, notice);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, doubts);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, pause);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, grid);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, editor);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, mapping);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, CptImportDialog, failed_button);
}

static void
cpt_import_dialog_class_init (CptImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_import_dialog_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_import_dialog_close_request;
  g_type_ensure (CPT_TYPE_IMPORT_EDITOR);
  g_type_ensure (CPT_TYPE_IMPORT_GRID);
  g_type_ensure (CPT_TYPE_IMPORT_MAPPING);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("bulk/import-dialog.ui"));
  bind_children (widget_class);
  gtk_widget_class_bind_template_callback (widget_class, corrected_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_rows);
  gtk_widget_class_bind_template_callback (widget_class, reread_cb);
  gtk_widget_class_bind_template_callback (widget_class, resume_cb);
  gtk_widget_class_bind_template_callback (widget_class, stop_cb);
  gtk_widget_class_install_action (widget_class, "import.open", NULL, open_action);
  gtk_widget_class_install_action (widget_class, "import.next", NULL, next_action);
  gtk_widget_class_install_action (widget_class, "import.send", NULL, send_action);
  gtk_widget_class_install_action (widget_class, "import.template", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "import.save-failed", NULL, save_action);
  cpt_class_mark_changes (widget_class, "import.send", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_o, GDK_CONTROL_MASK, "import.open", NULL);
}

static void
cpt_import_dialog_init (CptImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
