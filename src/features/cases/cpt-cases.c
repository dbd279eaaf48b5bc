#include "features/cases/cpt-cases.h"

#include "desk/cpt-team.h"
#include "formats/cpt-file-io.h"
#include "store/shared/cases/cpt-case-files.h"

#define CPT_TYPE_CASE_NEWS (cpt_case_news_get_type ())
G_DECLARE_FINAL_TYPE (CptCaseNews, cpt_case_news, CPT, CASE_NEWS, GObject)

struct _CptCaseNews
{
  GObject parent_instance;
};

G_DEFINE_FINAL_TYPE (CptCaseNews, cpt_case_news, G_TYPE_OBJECT)

static void
cpt_case_news_class_init (CptCaseNewsClass *klass)
{
  g_signal_new ("changed", CPT_TYPE_CASE_NEWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_case_news_init (CptCaseNews *self)
{
}

static gpointer
make_news (CptDesk *desk)
{
  return g_object_new (CPT_TYPE_CASE_NEWS, NULL);
}

void
cpt_cases_follow (CptDesk *desk, GCallback callback, gpointer object)
{
  g_signal_connect_object (cpt_desk_get_part (desk, make_news), "changed", callback, object,
                           G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "cases", callback, object);
}

void
cpt_cases_announce (CptDesk *desk, GPtrArray *entries)
{
  for (guint i = 0; entries != NULL && i < entries->len; i++)
    cpt_journal_announce (cpt_desk_get_journal (desk), entries->pdata[i]);
  g_signal_emit_by_name (cpt_desk_get_part (desk, make_news), "changed");
}

/* It owns all that its members point to. */
typedef struct
{
  CptCaseWork work;
  char *id; /* NULL for an opening */
  CptCaseChange change;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  cpt_case_work_clear (&request->work);
  g_free (request->id);
  g_free ((char *) request->change.value);
  g_free ((char *) request->change.text);
  g_clear_object (&request->change.record);
  g_clear_pointer (&request->change.content, g_bytes_unref);
  g_free (request);
}

static gpointer
carry_out (CptTxn *txn, gpointer data, GError **error)
{
  Request *request = data;

  cpt_case_work_start (&request->work, txn);
  return request->id != NULL ? cpt_case_change (&request->work, request->id, &request->change, error)
                             : cpt_case_open (&request->work, request->change.record, error);
}

static const CptDbJob change_job = { CPT_DB_WRITE, carry_out, NULL, g_object_unref };

/* @task, @changed, @error: (transfer full); one of the last two is NULL. */
static void
end (GTask *task, CptFullCase *changed, GError *error)
{
  CptDesk *desk = g_task_get_source_object (task);

  if (changed != NULL)
    cpt_cases_announce (desk, ((Request *) g_task_get_task_data (task))->work.entries);
  cpt_desk_release (desk);
  if (changed != NULL)
    g_task_return_pointer (task, changed, g_object_unref);
  else
    g_task_return_error (task, error);
  g_object_unref (task);
}

static void
changed_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  CptFullCase *changed = cpt_db_finish_job (&change_job, result, &error);

  end (task, changed, error);
}

static GTask *
begin (CptDesk *desk, const char *id, const CptCaseChange *change, GAsyncReadyCallback callback,
       gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Request request = { cpt_case_work_make (cpt_desk_get_profile (desk)), g_strdup (id), *change };

  request.change.value = g_strdup (change->value);
  request.change.text = g_strdup (change->text);
  request.change.record = change->record != NULL ? cpt_record_copy (change->record) : NULL;
  request.change.content = change->content != NULL ? g_bytes_ref (change->content) : NULL;
  g_task_set_source_tag (task, cpt_cases_change_finish);
  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), request_free);
  cpt_desk_hold (desk);
  return task;
}

static void
run (GTask *task)
{
  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &change_job,
                    g_task_get_task_data (task), NULL, changed_cb, task);
}

void
cpt_cases_open_async (CptDesk *desk, gpointer wanted, GAsyncReadyCallback callback, gpointer user_data)
{
  run (begin (desk, NULL, &(CptCaseChange){ CPT_CASE_OPEN, .record = wanted }, callback, user_data));
}

void
cpt_cases_change_async (CptDesk *desk, const char *id, const CptCaseChange *change,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  run (begin (desk, id, change, callback, user_data));
}

static void
read_attachment (GTask *reading, gpointer file, gpointer data, GCancellable *cancellable)
{
  CptCaseChange *change = &((Request *) data)->change;
  GError *error = NULL;
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, "standard::size,standard::display-name", G_FILE_QUERY_INFO_NONE, NULL, &error);

  if (info != NULL && cpt_case_files_check_size (g_file_info_get_size (info), &error))
    {
      change->value = g_strdup (g_file_info_get_display_name (info));
      change->content = cpt_file_read (file, NULL, &error);
    }
  if (error != NULL)
    g_task_return_error (reading, error);
  else
    g_task_return_boolean (reading, TRUE);
}

static void
attachment_read_cb (GObject *file, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (g_task_propagate_boolean (G_TASK (result), &error))
    run (task);
  else
    end (task, NULL, error);
}

void
cpt_cases_attach_async (CptDesk *desk, const char *id, GFile *file, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  GTask *task = begin (desk, id, &(CptCaseChange){ CPT_CASE_ATTACH }, callback, user_data);
  g_autoptr (GTask) reading = g_task_new (file, NULL, attachment_read_cb, task);

  g_task_set_task_data (reading, g_task_get_task_data (task), NULL);
  g_task_run_in_thread (reading, read_attachment);
}

CptFullCase *
cpt_cases_change_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_cases_change_finish), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gpointer
load (CptTxn *txn, gpointer id, GError **error)
{
  return cpt_case_load (txn, id, error);
}

static gpointer
read_file (CptTxn *txn, gpointer file_id, GError **error)
{
  return cpt_case_files_read (txn, file_id, error);
}

static const CptDbJob get_job = { CPT_DB_READ, load, g_free, g_object_unref };
static const CptDbJob read_job = { CPT_DB_READ, read_file, g_free, (GDestroyNotify) g_bytes_unref };

void
cpt_cases_get_async (CptDesk *desk, const char *id, GCancellable *cancellable, GAsyncReadyCallback callback,
                     gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &get_job, g_strdup (id), cancellable, callback, user_data);
}

CptFullCase *
cpt_cases_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&get_job, result, error);
}

void
cpt_cases_read_file_async (CptDesk *desk, const char *file_id, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &read_job, g_strdup (file_id), cancellable, callback,
                    user_data);
}

GBytes *
cpt_cases_read_file_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&read_job, result, error);
}

CptPagedList *
cpt_cases_list (CptDesk *desk, CptCaseQuery *query)
{
  return cpt_case_query_list (cpt_desk_get_shared_db (desk), query);
}
