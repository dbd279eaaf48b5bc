#include "app/statements/cpt-statement-exporter.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/statements/cpt-statement-pdf.h"
#include "app/widgets/cpt-export-name.h"
#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "formats/cpt-statement-export.h"

#define PROGRESS_INTERVAL_MS 100

typedef struct
{
  CptStatementScope scope;
  gboolean is_paged;
  CptExportFormat format; /* unless it is paged */
  GFile *destination;     /* NULL for a printer */
  CptStatementPages *pages;
  guint n_movements;
  int n_done;
  CptDesk *desk; /* (nullable): whose journal records it, even if the profile was left meanwhile */
} Job;

struct _CptStatementExporter
{
  GtkBox parent_instance;
  GtkProgressBar *progress;
  GCancellable *cancellable;
  const Job *job; /* while its thread runs */
  guint ticker;
};

G_DEFINE_FINAL_TYPE (CptStatementExporter, cpt_statement_exporter, GTK_TYPE_BOX)

static Job *
job_new (const CptStatementScope *scope, gboolean is_paged)
{
  Job *job = g_new (Job, 1);

  *job = (Job){ { g_strdup (scope->name), g_object_ref (scope->file), g_ptr_array_ref (scope->statements),
                  g_array_ref (scope->positions) },
                is_paged,
                .n_movements = is_paged ? 0 : scope->positions->len };
  for (guint i = 0; is_paged && i < scope->statements->len; i++)
    job->n_movements += ((const CptStatementData *) g_ptr_array_index (scope->statements, i))->n_movements;
  return job;
}

static void
job_free (Job *job)
{
  g_free ((char *) job->scope.name);
  g_object_unref (job->scope.file);
  g_ptr_array_unref (job->scope.statements);
  g_array_unref (job->scope.positions);
  g_clear_object (&job->destination);
  g_clear_object (&job->desk);
  g_clear_pointer (&job->pages, cpt_statement_pages_free);
  g_free (job);
}

static void
work_in_thread (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  Job *job = task_data;
  GError *error = NULL;

  if (job->is_paged)
    job->pages = cpt_statement_pages_new (job->scope.file, job->scope.statements, cancellable);
  if (!job->is_paged)
    cpt_statement_file_export (job->scope.file, job->scope.positions, job->destination, job->format,
                               &job->n_done, cancellable, &error);
  else if (!g_cancellable_set_error_if_cancelled (cancellable, &error) && job->destination != NULL)
    cpt_statement_pdf_save (job->pages, job->destination, &job->n_done, cancellable, &error);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
draw_page_cb (CptStatementPages *pages, GtkPrintContext *context, int number)
{
  cairo_t *cr = gtk_print_context_get_cairo_context (context);
  double scale = MIN (gtk_print_context_get_width (context) / CPT_PAGE_WIDTH,
                      gtk_print_context_get_height (context) / CPT_PAGE_HEIGHT);

  cairo_scale (cr, scale, scale);
  cpt_statement_pages_draw (pages, number, cr);
}

static void
print_done_cb (CptStatementExporter *self, GtkPrintOperationResult result, GtkPrintOperation *operation)
{
  g_autoptr (GError) error = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    cpt_export_log (self, cpt_widget_get_desk (self), CPT_EXPORTED_STATEMENT_PRINT, NULL);
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    gtk_print_operation_get_error (operation, &error);
  if (error != NULL)
    cpt_show_error (self, _ ("The statement was not printed"), error);
}

static void
run_print_dialog (CptStatementExporter *self, Job *job)
{
  CptStatementPages *pages = g_steal_pointer (&job->pages);
  g_autoptr (GtkPrintOperation) operation = g_object_new (
      GTK_TYPE_PRINT_OPERATION, "job-name", job->scope.name, "n-pages", cpt_statement_pages_count (pages),
      "unit", GTK_UNIT_POINTS, "use-full-page", TRUE, "allow-async", TRUE, "show-progress", TRUE, NULL);

  g_object_set_data_full (G_OBJECT (operation), "pages", pages, (GDestroyNotify) cpt_statement_pages_free);
  g_signal_connect_swapped (operation, "draw-page", G_CALLBACK (draw_page_cb), pages);
  g_signal_connect_object (operation, "done", G_CALLBACK (print_done_cb), self, G_CONNECT_SWAPPED);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                           GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), NULL);
}

static void
done_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptStatementExporter *self = CPT_STATEMENT_EXPORTER (source);
  Job *job = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;

  g_clear_handle_id (&self->ticker, g_source_remove);
  self->job = NULL;
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  if (!g_task_propagate_boolean (G_TASK (result), &error))
    cpt_show_error (self, _ ("The file was not saved"), error);
  else if (job->destination != NULL)
    {
      cpt_export_log (self, job->desk, job->is_paged ? CPT_EXPORTED_STATEMENT_PDF : CPT_EXPORTED_STATEMENT,
                      NULL);
      cpt_toast_saved (self, job->destination);
    }
  else if (!cpt_widget_is_dropped (self))
    run_print_dialog (self, job);
  if (job->desk != NULL)
    cpt_desk_release (job->desk);
  g_application_release (user_data);
}

static gboolean
tick_cb (gpointer user_data)
{
  CptStatementExporter *self = user_data;

  gtk_progress_bar_set_fraction (self->progress, (double) g_atomic_int_get (&self->job->n_done) /
                                                     MAX (self->job->n_movements, 1));
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  return G_SOURCE_CONTINUE;
}

/* The program waits for the job, so that closing the window leaves no half-written file behind. */
static void
start (CptStatementExporter *self, Job *job)
{
  GApplication *application = g_application_get_default ();
  g_autoptr (GTask) task =
      g_task_new (self, cpt_cancellable_renew (&self->cancellable), done_cb, application);

  if (g_set_object (&job->desk, cpt_widget_get_desk (self)))
    cpt_desk_hold (job->desk);
  self->job = job;
  self->ticker = g_timeout_add (PROGRESS_INTERVAL_MS, tick_cb, self);
  g_application_hold (application);
  g_task_set_source_tag (task, start);
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, job, (GDestroyNotify) job_free);
  g_task_run_in_thread (task, work_in_thread);
}

static gboolean
check_idle (CptStatementExporter *self)
{
  if (self->job != NULL)
    cpt_toast (self, _ ("Wait for the export to end, or cancel it."));
  return self->job == NULL;
}

static void
destination_chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;

  job->destination = cpt_choose_file_finish (result);
  if (job->destination != NULL && !job->is_paged)
    job->format = cpt_export_follow_extension (job->destination, job->format);
  if (job->destination != NULL && check_idle (CPT_STATEMENT_EXPORTER (source)))
    start (CPT_STATEMENT_EXPORTER (source), job);
  else
    job_free (job);
}

void
cpt_statement_exporter_save (CptStatementExporter *self, const CptStatementScope *scope, const char *kind)
{
  const char *dot = strrchr (scope->name, '.');
  g_autofree char *stem = g_strndup (
      scope->name, dot != NULL && dot > scope->name ? (gsize) (dot - scope->name) : strlen (scope->name));

  if (!check_idle (self))
    return;

  Job *job = job_new (scope, g_str_equal (kind, "pdf"));
  g_autofree char *name = cpt_export_suggest_name (stem, kind, &job->format);

  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export the statement"), name,
                         destination_chosen_cb, job);
}

void
cpt_statement_exporter_print (CptStatementExporter *self, const CptStatementScope *scope)
{
  if (check_idle (self))
    start (self, job_new (scope, TRUE));
}

static void
cancel_cb (CptStatementExporter *self)
{
  g_cancellable_cancel (self->cancellable);
}

static void
cpt_statement_exporter_dispose (GObject *object)
{
  CptStatementExporter *self = CPT_STATEMENT_EXPORTER (object);

  g_clear_handle_id (&self->ticker, g_source_remove);
  cpt_cancellable_clear (&self->cancellable);
  G_OBJECT_CLASS (cpt_statement_exporter_parent_class)->dispose (object);
}

static void
cpt_statement_exporter_class_init (CptStatementExporterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_statement_exporter_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/statement-exporter.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatementExporter, progress);
  gtk_widget_class_bind_template_callback (widget_class, cancel_cb);
}

static void
cpt_statement_exporter_init (CptStatementExporter *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
