#include "features/inbox/cpt-line-changes.h"

#include "core/cpt-error.h"
#include "features/cases/cpt-cases.h"
#include "features/inbox/cpt-inbox.h"

struct _CptLineReport
{
  GObject parent_instance;
  GPtrArray *steps; /* none for an undoing */
  GPtrArray *reasons;
  guint n_changed, n_refused;
};

G_DEFINE_FINAL_TYPE (CptLineReport, cpt_line_report, G_TYPE_OBJECT)

static void
cpt_line_report_finalize (GObject *object)
{
  g_ptr_array_unref (CPT_LINE_REPORT (object)->steps);
  g_ptr_array_unref (CPT_LINE_REPORT (object)->reasons);
  G_OBJECT_CLASS (cpt_line_report_parent_class)->finalize (object);
}

static void
cpt_line_report_class_init (CptLineReportClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_line_report_finalize;
}

static void
cpt_line_report_init (CptLineReport *self)
{
  self->steps = g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_line_step_free);
  self->reasons = g_ptr_array_new_null_terminated (1, g_free, TRUE);
}

guint
cpt_line_report_count_changed (CptLineReport *self)
{
  return self->n_changed;
}

guint
cpt_line_report_count_refused (CptLineReport *self)
{
  return self->n_refused;
}

char *
cpt_line_report_dup_reasons (CptLineReport *self)
{
  return g_strjoinv ("\n", (char **) self->reasons->pdata);
}

/* It owns all that its members point to. */
typedef struct
{
  CptCaseWork work;
  GPtrArray *lines; /* with the change; or else */
  CptLineChange change;
  CptLineReport *undone;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  cpt_case_work_clear (&request->work);
  g_clear_pointer (&request->lines, g_ptr_array_unref);
  g_free ((char *) request->change.value);
  g_free ((char *) request->change.text);
  g_clear_object (&request->undone);
  g_free (request);
}

/* A rule refuses a line before anything of it is written. Any other error ends the transaction. */
static void
take_refusal (CptLineReport *self, GError **error)
{
  if (!g_error_matches (*error, CPT_ERROR, CPT_ERROR_INVALID) &&
      !g_error_matches (*error, CPT_ERROR, CPT_ERROR_CONFLICT) &&
      !g_error_matches (*error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    return;
  self->n_refused++;
  if (!g_ptr_array_find_with_equal_func (self->reasons, (*error)->message, g_str_equal, NULL))
    g_ptr_array_add (self->reasons, g_strdup ((*error)->message));
  g_clear_error (error);
}

static gpointer
carry_out (CptTxn *txn, gpointer data, GError **error)
{
  Request *request = data;
  g_autoptr (CptLineReport) report = g_object_new (CPT_TYPE_LINE_REPORT, NULL);

  cpt_case_work_start (&request->work, txn);
  for (guint i = 0; *error == NULL && request->lines != NULL && i < request->lines->len; i++)
    {
      CptLineStep *step = cpt_line_change (&request->work, request->lines->pdata[i], &request->change, error);

      if (step != NULL)
        g_ptr_array_add (report->steps, step);
      report->n_changed += step != NULL;
      take_refusal (report, error);
    }
  for (guint i = 0; *error == NULL && request->undone != NULL && i < request->undone->steps->len; i++)
    {
      report->n_changed += cpt_line_step_undo (&request->work, request->undone->steps->pdata[i], error);
      take_refusal (report, error);
    }
  return *error == NULL ? g_steal_pointer (&report) : NULL;
}

static const CptDbJob job = { CPT_DB_WRITE, carry_out, NULL, g_object_unref };

static void
changed_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  GError *error = NULL;
  CptLineReport *report = cpt_db_finish_job (&job, result, &error);

  if (report != NULL && !g_cancellable_is_cancelled (cpt_desk_get_cancellable (desk)))
    {
      cpt_cases_announce (desk, ((Request *) g_task_get_task_data (task))->work.entries);
      cpt_inbox_catch_up (cpt_inbox_get (desk));
    }
  cpt_desk_release (desk);
  if (report != NULL)
    g_task_return_pointer (task, report, g_object_unref);
  else
    g_task_return_error (task, error);
}

/* What @request points to is (transfer full). */
static void
run (CptDesk *desk, Request *request, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  request->work = cpt_case_work_make (cpt_desk_get_profile (desk));
  g_task_set_source_tag (task, cpt_lines_change_finish);
  g_task_set_task_data (task, g_memdup2 (request, sizeof *request), request_free);
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &job, g_task_get_task_data (task), NULL, changed_cb, task);
}

void
cpt_lines_change_async (CptDesk *desk, GPtrArray *lines, const CptLineChange *change,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  Request request = { .lines = cpt_lines_new (),
                      .change = { change->action, g_strdup (change->value), g_strdup (change->text),
                                  change->day } };

  for (guint i = 0; i < lines->len; i++)
    g_ptr_array_add (request.lines, cpt_line_ref (lines->pdata[i]));
  run (desk, &request, callback, user_data);
}

void
cpt_lines_undo_async (CptDesk *desk, CptLineReport *report, GAsyncReadyCallback callback, gpointer user_data)
{
  run (desk, &(Request){ .undone = g_object_ref (report) }, callback, user_data);
}

CptLineReport *
cpt_lines_change_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_lines_change_finish), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
