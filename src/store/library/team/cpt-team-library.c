#include "store/library/team/cpt-team-library.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "store/library/team/cpt-replica.h"

#define MAX_CHOICE_ATTEMPTS 5

struct _CptTeamLibrary
{
  GObject parent_instance;
  CptLibrary *library;
  CptDb *server;
  GQueue tasks;            /* the first is under way */
  CptReplicaPosition told; /* when "changed" was last emitted */
};

G_DEFINE_FINAL_TYPE (CptTeamLibrary, cpt_team_library, G_TYPE_OBJECT)

typedef struct
{
  CptTeamLibraryCall call;
  GArray *imports;
  char *nickname;
  CptReplica replica;
} Work;

static void start_next (CptTeamLibrary *self);

static void
work_free (gpointer data)
{
  Work *work = data;

  g_array_unref (work->imports);
  g_free (work->nickname);
  g_clear_pointer (&work->replica.own, g_hash_table_unref);
  g_ptr_array_unref (work->replica.warnings);
  g_free (work);
}

static gboolean
fail_outdated (GError **error)
{
  return cpt_fail (error, CPT_ERROR_CONFLICT,
                   _ ("The team’s library has changed meanwhile, and nothing was done. Look at it again."));
}

/* The change is made. Should this fail, the next catching up brings it. */
static void
read_back (Work *work)
{
  g_autoptr (GError) error = NULL;

  cpt_replica_catch_up (&work->replica, &error);
}

static gpointer
rehearse (CptTxn *txn, gpointer data, GError **error)
{
  const Work *work = data;

  if (work->call.verb == CPT_TEAM_LIBRARY_IMPORT)
    cpt_library_rehearse_imports (txn, work->replica.server, work->imports, error);
  else
    cpt_library_rehearse_choice (txn, work->replica.server, work->call.choice, work->call.id, error);
  return NULL;
}

/* The server cannot read statements, so the change is tried on this desk's copy first. */
static gboolean
check_periods (Work *work, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, rehearse };

  cpt_replica_run (&work->replica, work->replica.local, &job, work, error);
  return *error == NULL;
}

typedef struct
{
  const Work *work;
  JsonNode *rows; /* of CPT_DOOR_ADD */
} Published;

static gpointer
read_reports (CptTxn *txn, gpointer data, GError **error)
{
  const Published *published = data;
  g_autoptr (GHashTable) conflicts = cpt_library_find_conflicts (txn, error);
  g_autoptr (GListStore) reports = g_list_store_new (CPT_TYPE_IMPORT_REPORT);

  for (guint i = 0; *error == NULL && i < published->work->call.n_imports; i++)
    {
      const CptLibraryImport *import = &published->work->call.imports[i];
      JsonNode *row = cpt_json_get_item (published->rows, i);
      gint64 file = cpt_json_get_int (row, "file_id", 0);
      g_autoptr (JsonNode) here =
          cpt_sql_query_row (txn, error, "SELECT n_added, failure FROM team_files WHERE file = ?", "i", file);

      if (here == NULL)
        return NULL;

      const char *failure = cpt_json_get_string (here, "failure");
      const CptKeptFile kept = { file, cpt_json_get_int (row, "is_new", 0) != 0,
                                 cpt_json_get_int (here, "n_added", 0) };
      g_autoptr (CptImportReport) report =
          failure != NULL
              ? cpt_import_report_new (cpt_record_get_text (import->original, "name"), CPT_IMPORT_FAILED)
              : cpt_library_make_report (txn, import, &kept, conflicts, error);
      if (report == NULL)
        return NULL;
      cpt_record_set_text (report, "message", failure);
      g_list_store_append (reports, report);
    }
  return *error == NULL ? g_steal_pointer (&reports) : NULL;
}

/* Without the counts, which only the library can give. */
static GListModel *
make_bare_reports (const Published *published)
{
  GListStore *reports = g_list_store_new (CPT_TYPE_IMPORT_REPORT);

  for (guint i = 0; i < published->work->call.n_imports; i++)
    {
      JsonNode *row = cpt_json_get_item (published->rows, i);
      g_autoptr (CptImportReport) report =
          cpt_import_report_new (cpt_record_get_text (published->work->call.imports[i].original, "name"),
                                 cpt_json_get_int (row, "is_new", 0) ? CPT_IMPORT_ADDED : CPT_IMPORT_KNOWN);
      g_autoptr (CptLibraryNotice) warning = cpt_library_notice_new (
          "file", 0,
          g_strdup (_ ("The team’s server has this file. It will show here once this desk has caught up.")));

      cpt_record_set_int (report, "id", cpt_json_get_int (row, "file_id", 0));
      cpt_record_append (report, "warnings", warning);
      g_list_store_append (reports, report);
    }
  return G_LIST_MODEL (reports);
}

static GListModel *
import (Work *work, GError **error)
{
  static const CptDbJob reporting = { CPT_DB_READ_CONCURRENT, read_reports, NULL, g_object_unref };
  const CptLibraryImport *imports = work->call.imports;
  g_autoptr (CptUpload) upload = cpt_upload_new ();

  if (!cpt_replica_catch_up (&work->replica, error) || !check_periods (work, error))
    return NULL;
  for (guint i = 0; *error == NULL && i < work->call.n_imports; i++)
    {
      JsonNode *file = cpt_upload_add (upload, imports[i].original, imports[i].companions);
      JsonNode *download =
          imports[i].source != NULL ? cpt_library_describe_download (&imports[i], error) : NULL;

      if (download != NULL)
        cpt_json_add (cpt_json_get (file, "downloads"), download);
    }

  g_autoptr (JsonNode) rows =
      *error == NULL ? cpt_upload_publish (upload, &work->replica, NULL, error) : NULL;
  if (rows == NULL)
    return NULL;

  work->replica.own = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < work->call.n_imports; i++)
    if (cpt_json_get_int (cpt_json_get_item (rows, i), "is_new", 0))
      g_hash_table_insert (work->replica.own,
                           GSIZE_TO_POINTER (cpt_json_get_int (cpt_json_get_item (rows, i), "file_id", 0)),
                           (gpointer) &imports[i]);
  read_back (work);

  g_autoptr (GError) unread = NULL;
  Published published = { work, rows };
  GListModel *reports = cpt_db_run (work->replica.local, &reporting, &published, &unread);
  return reports != NULL ? reports : make_bare_reports (&published);
}

/* Returns: (transfer full) (nullable) */
static JsonNode *
draft_choice (Work *work, GError **error)
{
  if (work->call.choice != CPT_LIBRARY_REMOVE_FILE)
    return cpt_replica_draft_choice (&work->replica, work->call.choice, work->call.id, error);

  JsonNode *request = cpt_json_new_object ();
  cpt_json_set_int (request, "file", work->call.id);
  return request;
}

static gboolean
choose (Work *work, GError **error)
{
  CptReplicaDoor door = work->call.choice == CPT_LIBRARY_REMOVE_FILE ? CPT_DOOR_REMOVE : CPT_DOOR_CHOOSE;

  for (guint i = 0; i < MAX_CHOICE_ATTEMPTS; i++)
    {
      if (!cpt_replica_catch_up (&work->replica, error))
        return FALSE;
      if (work->replica.has_started_over)
        break;

      g_autoptr (JsonNode) request = check_periods (work, error) ? draft_choice (work, error) : NULL;
      g_autoptr (JsonNode) rows =
          request != NULL ? cpt_replica_publish (&work->replica, door, request, error) : NULL;
      if (!cpt_json_get_int (cpt_json_get_item (rows, 0), "is_outdated", 0))
        return rows != NULL;
    }
  return fail_outdated (error);
}

static gpointer
read_account (CptTxn *txn, gpointer data, GError **error)
{
  const Work *work = data;

  return cpt_sql_query (txn, error,
                        "SELECT identity, currency, nullif (?, '') AS nickname FROM accounts WHERE id = ?",
                        "si", work->nickname, work->call.id);
}

/* The account is looked up first, since catching up may give its id to another. */
static gboolean
name_account (Work *work, GError **error)
{
  static const CptDbJob reading = { CPT_DB_READ_CONCURRENT, read_account, NULL,
                                    (GDestroyNotify) json_node_unref };
  g_autoptr (JsonNode) names = cpt_replica_run (&work->replica, work->replica.local, &reading, work, error);
  g_autoptr (JsonNode) request = cpt_json_new_object ();

  if (names == NULL || !cpt_replica_catch_up (&work->replica, error))
    return FALSE;
  if (cpt_json_get_length (names) == 0)
    return fail_outdated (error);
  cpt_json_set (request, "names", g_steal_pointer (&names));

  g_autoptr (JsonNode) rows = cpt_replica_publish (&work->replica, CPT_DOOR_NAME, request, error);
  return rows != NULL;
}

/* Returns: (transfer full) (nullable) */
static GListModel *
run (Work *work, GError **error)
{
  if (work->call.verb == CPT_TEAM_LIBRARY_IMPORT)
    return import (work, error);
  if (work->call.verb == CPT_TEAM_LIBRARY_CATCH_UP)
    cpt_replica_catch_up (&work->replica, error);
  else if ((work->call.verb == CPT_TEAM_LIBRARY_CHOOSE ? choose : name_account) (work, error))
    read_back (work);
  if (*error != NULL)
    return NULL;

  GListStore *notices = g_list_store_new (CPT_TYPE_LIBRARY_NOTICE);
  for (guint i = 0; i < work->replica.warnings->len; i++)
    {
      g_autoptr (CptLibraryNotice) notice =
          cpt_library_notice_new ("file", 0, g_strdup (work->replica.warnings->pdata[i]));

      g_list_store_append (notices, notice);
    }
  return G_LIST_MODEL (notices);
}

static void
run_in_thread (GTask *thread, gpointer self, gpointer work, GCancellable *cancellable)
{
  GError *error = NULL;
  GListModel *outcome = run (work, &error);

  if (outcome != NULL)
    g_task_return_pointer (thread, outcome, g_object_unref);
  else
    g_task_return_error (thread, error);
}

/* The library has changed if it has moved, even by another process of this desk. */
static void
end_first (CptTeamLibrary *self, GListModel *outcome, GError *error)
{
  g_autoptr (GTask) task = g_queue_peek_head (&self->tasks);
  const CptReplica *replica = &((Work *) g_task_get_task_data (task))->replica;

  if (replica->has_started_over || !g_str_equal (replica->position.token, self->told.token))
    {
      self->told = replica->position;
      g_signal_emit_by_name (self->library, "changed");
    }
  g_queue_pop_head (&self->tasks);
  start_next (self);
  if (outcome != NULL)
    g_task_return_pointer (task, outcome, g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
ran_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  GError *error = NULL;
  GListModel *outcome = g_task_propagate_pointer (G_TASK (result), &error);

  end_first (CPT_TEAM_LIBRARY (self), outcome, error);
}

static gpointer
do_nothing (CptTxn *txn, gpointer data, GError **error)
{
  return NULL;
}

/* It asks the server nothing, but ends only once the login is known and a connection is open. */
static const CptDbJob connecting = { CPT_DB_READ_CONCURRENT, do_nothing };

static void
connected_cb (GObject *server, GAsyncResult *result, gpointer task)
{
  CptTeamLibrary *self = g_task_get_source_object (task);
  Work *work = g_task_get_task_data (task);
  GError *error = NULL;

  work->replica.position = self->told;
  if (!cpt_db_finish_empty_job (&connecting, result, &error))
    {
      end_first (self, NULL, error);
      return;
    }

  g_autoptr (GTask) thread = g_task_new (self, NULL, ran_cb, NULL);
  g_task_set_task_data (thread, work, NULL);
  g_task_run_in_thread (thread, run_in_thread);
}

static void
start_next (CptTeamLibrary *self)
{
  GTask *task = g_queue_peek_head (&self->tasks);

  if (task != NULL)
    cpt_db_run_async (self->server, &connecting, NULL, g_task_get_cancellable (task), connected_cb, task);
}

void
cpt_team_library_run_async (CptTeamLibrary *self, const CptTeamLibraryCall *call, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  Work *work = g_new (Work, 1);

  *work = (Work){ *call,
                  cpt_library_imports_copy (call->imports, call->n_imports),
                  cpt_text_clean (call->nickname),
                  { cpt_library_get_db (self->library), self->server, cancellable,
                    .warnings = g_ptr_array_new_with_free_func (g_free) } };
  work->call.imports = (const void *) work->imports->data;
  g_task_set_source_tag (task, cpt_team_library_run_async);
  g_task_set_task_data (task, work, work_free);
  g_task_set_check_cancellable (task, FALSE);
  g_queue_push_tail (&self->tasks, task);
  if (self->tasks.length == 1)
    start_next (self);
}

GListModel *
cpt_team_library_run_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_team_library_run_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

CptTeamLibrary *
cpt_team_library_new (CptLibrary *library, CptDb *server)
{
  CptTeamLibrary *self = g_object_new (CPT_TYPE_TEAM_LIBRARY, NULL);

  self->library = g_object_ref (library);
  self->server = g_object_ref (server);
  return self;
}

static void
cpt_team_library_finalize (GObject *object)
{
  CptTeamLibrary *self = CPT_TEAM_LIBRARY (object);

  g_object_unref (self->library);
  g_object_unref (self->server);
  G_OBJECT_CLASS (cpt_team_library_parent_class)->finalize (object);
}

static void
cpt_team_library_class_init (CptTeamLibraryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_team_library_finalize;
}

static void
cpt_team_library_init (CptTeamLibrary *self)
{
}
