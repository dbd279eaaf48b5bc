#include "services/cpt-client-edit.h"

#define EDIT "cpt-edit"

/* The caller gets the client's own result, which holds the journal entry. */
typedef struct
{
  CptEditPlan plan;
  GAsyncReadyCallback callback;
  gpointer user_data;
} Course;

static void
course_free (gpointer data)
{
  Course *course = data;

  g_object_unref (course->plan.edit);
  g_clear_object (&course->plan.data);
  g_free (course);
}

static void
ended_cb (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Course *course = g_task_get_task_data (task);

  cpt_edit_end (course->plan.edit);
  course->callback (client, result, course->user_data);
  g_task_return_boolean (task, TRUE);
}

static void
send_changes (GTask *task)
{
  const CptEditPlan *plan = &((Course *) g_task_get_task_data (task))->plan;
  gpointer client = g_task_get_source_object (task);
  gpointer tag = g_task_get_source_tag (task);
  CptRecord *wanted = cpt_edit_get_wanted (plan->edit);

  if (cpt_record_equal (wanted, cpt_edit_get_before (plan->edit)))
    {
      g_autoptr (GTask) unsent = g_task_new (client, NULL, ended_cb, task);

      g_task_set_source_tag (unsent, tag);
      g_task_return_pointer (unsent, cpt_record_copy (wanted), g_object_unref);
      return;
    }

  g_autoptr (CptRequest) request = plan->make_request (client, plan->edit, plan->data);
  if (request->context == NULL)
    request->context = cpt_record_copy (wanted);
  g_object_set_data_full (request->context, EDIT, g_object_ref (plan->edit), g_object_unref);
  if (plan->send != NULL)
    plan->send (client, request, tag, g_task_get_cancellable (task), ended_cb, task);
  else
    cpt_client_fetch_async (client, request, tag, g_task_get_cancellable (task), ended_cb, task);
}

static void
reread_cb (GObject *client, GAsyncResult *result, gpointer task)
{
  const CptEditPlan *plan = &((Course *) g_task_get_task_data (task))->plan;
  GError *error = NULL;
  g_autoptr (CptRecord) present = cpt_client_fetch_finish (result, cpt_client_send_edit, &error);

  if (present != NULL && (plan->check == NULL || plan->check (present, &error)) &&
      cpt_edit_rebase (plan->edit, present, &error))
    send_changes (task);
  else
    cpt_client_report_error (client, g_task_get_source_tag (task), error, ended_cb, task);
}

void
cpt_client_send_edit (gpointer client, const CptEditPlan *plan, gpointer tag, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (client, cancellable, NULL, NULL);
  Course *course = g_new (Course, 1);

  *course = (Course){ *plan, callback, user_data };
  g_object_ref (plan->edit);
  if (plan->data != NULL)
    g_object_ref (plan->data);
  g_task_set_source_tag (task, tag);
  g_task_set_task_data (task, course, course_free);
  cpt_client_count_change (client, task);
  if (plan->reread != NULL)
    cpt_client_fetch_async (client, plan->reread, cpt_client_send_edit, cancellable, reread_cb, task);
  else
    send_changes (task);
}

gpointer
cpt_edit_read_reply (const CptRequest *request, gpointer record, GError **error)
{
  g_autoptr (CptRecord) reply = record;
  CptEdit *edit = request->context != NULL ? g_object_get_data (request->context, EDIT) : NULL;

  return reply == NULL || edit == NULL || cpt_edit_check_reply (edit, reply, error) ? g_steal_pointer (&reply)
                                                                                    : NULL;
}
