#include "app/statements/cpt-import-bar.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-bank-table-dialog.h"
#include "app/statements/cpt-import-line.h"
#include "app/widgets/cpt-staged-rows.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "services/statements/cpt-library-changes.h"

#define PULSE_MS 120
#define LINES_PERCENT 38

struct _CptImportBar
{
  GtkBox parent_instance;
  GtkWidget *status, *progress, *stop, *dismiss;
  CptErrorBar *failure;
  CptDetail *only_line;
  GtkScrolledWindow *scroller;
  GtkListView *lines;
  GListStore *reports;
  GCancellable *cancellable; /* of the runs under way */
  guint n_runs, pulse_id;
  gboolean was_stopped;
};

G_DEFINE_FINAL_TYPE (CptImportBar, cpt_import_bar, GTK_TYPE_BOX)

static void ask_about_report (CptImportBar *self, CptImportReport *report);

/* Returns: (transfer full) (nullable) */
static CptImportReport *
dup_only_report (CptImportBar *self)
{
  GListModel *reports = G_LIST_MODEL (self->reports);

  return g_list_model_get_n_items (reports) == 1 ? g_list_model_get_item (reports, 0) : NULL;
}

static void
update (CptImportBar *self)
{
  guint n_reports = g_list_model_get_n_items (G_LIST_MODEL (self->reports));
  g_autofree char *counts = cpt_import_reports_count (G_LIST_MODEL (self->reports));
  const char *state = self->n_runs > 0    ? _ ("Adding to the library…")
                      : self->was_stopped ? _ ("Stopped. The library keeps what was already added.")
                                          : NULL;
  g_autofree char *status = state != NULL ? g_strjoin (" ", state, counts, NULL) : g_strdup (counts);
  /* One file needs no count: its line takes that place. */
  g_autoptr (CptImportReport) only = state == NULL ? dup_only_report (self) : NULL;

  gtk_widget_set_visible (self->status, only == NULL);
  gtk_label_set_text (GTK_LABEL (self->status), g_strchomp (status));
  gtk_widget_set_hexpand (self->status, self->n_runs == 0);
  gtk_widget_set_visible (self->progress, self->n_runs > 0);
  gtk_widget_set_visible (self->stop, self->n_runs > 0);
  gtk_widget_set_visible (self->dismiss, self->n_runs == 0);
  cpt_detail_set_record (self->only_line, only);
  gtk_widget_set_visible (GTK_WIDGET (self->only_line), only != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->scroller), n_reports > 0 && only == NULL);
  gtk_scrolled_window_set_max_content_height (
      self->scroller,
      gtk_widget_get_height (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self)))) * LINES_PERCENT / 100);
}

static void
reports_changed_cb (CptImportBar *self)
{
  if (!cpt_widget_is_dropped (self))
    update (self);
}

static gboolean
pulse_cb (gpointer progress)
{
  gtk_progress_bar_pulse (progress);
  return G_SOURCE_CONTINUE;
}

static void
added_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptImportBar) self = user_data;
  g_autoptr (GError) error = NULL;

  cpt_library_add_files_finish (result, &error);
  if (--self->n_runs == 0)
    g_clear_handle_id (&self->pulse_id, g_source_remove);
  if (cpt_widget_is_dropped (self))
    return;
  if (cpt_error_is_cancelled (error))
    self->was_stopped = TRUE;
  else if (error != NULL)
    cpt_error_bar_show_error (self->failure, error);
  update (self);

  /* A lone table is asked about at once, unless the agent has turned to something else. */
  g_autoptr (CptImportReport) only = dup_only_report (self);
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();
  if (self->n_runs == 0 && only != NULL && cpt_record_get_choice (only, "outcome") == CPT_IMPORT_QUESTION &&
      cpt_record_has (only, "uri") && gtk_widget_get_mapped (GTK_WIDGET (self)) && dialogs->len == 0)
    ask_about_report (self, only);
}

static int
compare_reports (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return cpt_import_report_compare ((gpointer) a, (gpointer) b);
}

static void
attach_reports (CptImportBar *self)
{
  g_autoptr (GtkSortListModel) sorted =
      gtk_sort_list_model_new (g_object_ref (G_LIST_MODEL (self->reports)),
                               GTK_SORTER (gtk_custom_sorter_new (compare_reports, NULL, NULL)));
  g_autoptr (GtkNoSelection) rows = gtk_no_selection_new (
      cpt_staged_rows_new (G_LIST_MODEL (sorted), GTK_WIDGET (self), CPT_ROWS_GRADUALLY));

  gtk_list_view_set_model (self->lines, GTK_SELECTION_MODEL (rows));
}

/* @hints: (nullable) */
static void
run (CptImportBar *self, GPtrArray *sources, CptStatementHints *hints, CptAddFlags flags)
{
  if (self->cancellable == NULL)
    self->cancellable = g_cancellable_new ();
  if (gtk_list_view_get_model (self->lines) == NULL)
    attach_reports (self);
  if (self->n_runs++ == 0)
    self->pulse_id = g_timeout_add (PULSE_MS, pulse_cb, self->progress);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  update (self);
  cpt_library_add_files_async (cpt_widget_get_desk (self), sources, hints, flags, self->reports,
                               self->cancellable, added_cb, g_object_ref (self));
}

static void
run_one (CptImportBar *self, gpointer source, CptStatementHints *hints)
{
  g_autoptr (GPtrArray) sources = g_ptr_array_new ();

  g_ptr_array_add (sources, source);
  run (self, sources, hints, CPT_ADD_PLAINLY);
}

static void
forget_ended_runs (CptImportBar *self)
{
  if (self->n_runs > 0)
    return;
  self->was_stopped = FALSE;
  cpt_error_bar_show_error (self->failure, NULL);
  gtk_list_view_set_model (self->lines, NULL);
  g_list_store_remove_all (self->reports);
}

void
cpt_import_bar_add (CptImportBar *self, GPtrArray *files)
{
  forget_ended_runs (self);
  run (self, files, NULL, CPT_ADD_PREVIEWING_TABLES);
}

static void
report_answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptImportBar *self = CPT_IMPORT_BAR (source);
  g_autoptr (CptImportReport) report = user_data;
  g_autoptr (CptStatementHints) hints = cpt_bank_table_dialog_ask_finish (result, NULL);
  g_autoptr (GFile) file = g_file_new_for_uri (cpt_record_get_text (report, "uri"));
  guint position;

  if (hints == NULL || cpt_widget_is_dropped (self))
    return;
  if (g_list_store_find (self->reports, report, &position))
    g_list_store_remove (self->reports, position);
  run_one (self, file, hints);
}

static void
ask_about_report (CptImportBar *self, CptImportReport *report)
{
  g_autoptr (GFile) file = g_file_new_for_uri (cpt_record_get_text (report, "uri"));

  cpt_bank_table_dialog_ask_async (GTK_WIDGET (self), file, NULL, TRUE, NULL, report_answered_cb,
                                   g_object_ref (report));
}

static void
account_named_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptImportBar *self = CPT_IMPORT_BAR (source);
  g_autoptr (GFile) file = user_data;
  g_autoptr (CptStatementHints) hints = cpt_bank_table_dialog_ask_finish (result, NULL);

  if (hints == NULL || cpt_widget_is_dropped (self))
    return;
  forget_ended_runs (self);
  run_one (self, file, hints);
}

void
cpt_import_bar_add_open (CptImportBar *self, CptStatementView *view)
{
  CptStatementFile *file = cpt_statement_view_get_file (view);
  GFile *source = cpt_statement_view_get_source (view);

  if (file == NULL || source == NULL)
    return;
  if (!cpt_library_check_accounts_named (file, NULL))
    {
      cpt_bank_table_dialog_ask_async (GTK_WIDGET (self), source, cpt_statement_file_get_hints (file), TRUE,
                                       NULL, account_named_cb, g_object_ref (source));
      return;
    }

  g_autoptr (CptAttachment) shown =
      cpt_attachment_new (cpt_statement_view_get_name (view), NULL, cpt_statement_file_get_bytes (file));
  cpt_record_set_record (shown, "hints", cpt_statement_file_get_hints (file));
  forget_ended_runs (self);
  run_one (self, shown, NULL);
}

static void
chosen_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GPtrArray) files = cpt_choose_files_finish (result);

  if (files->len > 0 && !cpt_widget_is_dropped (self))
    cpt_import_bar_add (CPT_IMPORT_BAR (self), files);
}

void
cpt_import_bar_choose_files (CptImportBar *self)
{
  cpt_choose_files_async (self, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Add statement files to the library"),
                          chosen_cb, NULL);
}

void
cpt_import_bar_choose_folder (CptImportBar *self)
{
  cpt_choose_files_async (self, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _ ("Add a folder to the library"),
                          chosen_cb, NULL);
}

static void
stop_cb (CptImportBar *self)
{
  cpt_cancellable_clear (&self->cancellable);
}

static void
dismiss_cb (CptImportBar *self)
{
  cpt_widget_pass_focus (self, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  forget_ended_runs (self);
}

static void
setup_line_cb (CptImportBar *self, GtkListItem *item)
{
  GtkWidget *line = g_object_new (CPT_TYPE_IMPORT_LINE, NULL);

  g_signal_connect_swapped (line, "question-opened", G_CALLBACK (ask_about_report), self);
  g_object_bind_property (item, "item", line, "record", G_BINDING_DEFAULT);
  gtk_list_item_set_activatable (item, FALSE);
  gtk_list_item_set_child (item, line);
}

/* Work holds a reference to the bar, so leaving the window is what stops it. */
static void
cpt_import_bar_unroot (GtkWidget *widget)
{
  stop_cb (CPT_IMPORT_BAR (widget));
  GTK_WIDGET_CLASS (cpt_import_bar_parent_class)->unroot (widget);
}

static void
cpt_import_bar_finalize (GObject *object)
{
  g_object_unref (CPT_IMPORT_BAR (object)->reports);
  G_OBJECT_CLASS (cpt_import_bar_parent_class)->finalize (object);
}

static void
cpt_import_bar_class_init (CptImportBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_import_bar_finalize;
  widget_class->unroot = cpt_import_bar_unroot;
  g_type_ensure (CPT_TYPE_IMPORT_LINE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/import-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, status);
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, progress);
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, stop);
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, dismiss);
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, failure);
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, only_line);
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, scroller);
  gtk_widget_class_bind_template_child (widget_class, CptImportBar, lines);
  gtk_widget_class_bind_template_callback (widget_class, ask_about_report);
  gtk_widget_class_bind_template_callback (widget_class, setup_line_cb);
  gtk_widget_class_bind_template_callback (widget_class, stop_cb);
  gtk_widget_class_bind_template_callback (widget_class, dismiss_cb);
}

static void
cpt_import_bar_init (CptImportBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->reports = g_list_store_new (CPT_TYPE_IMPORT_REPORT);
  g_signal_connect_object (self->reports, "items-changed", G_CALLBACK (reports_changed_cb), self,
                           G_CONNECT_SWAPPED);
}
