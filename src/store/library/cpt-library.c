/* The library's schema, and what its changes have in common. */

#include "store/cpt-schema-resource.h"
#include "store/library/cpt-library-private.h"

struct _CptLibrary
{
  GObject parent_instance;
  CptDb *store;
  CptDb *periods; /* (nullable) */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptLibrary, cpt_library, G_TYPE_OBJECT)

static const CptMigration migrations[] = {
  { 1, "/schema/library-1.sql" },
  { 2, "/schema/library-2-open.sql" },
  { 2, "/schema/library-2.sql", cpt_library_upgrade },
  { 2, "/schema/library-2-close.sql" },
};

/* A power cut may lose the latest import, never half of it; the next sync or import brings it back. */
static const CptSchema schema = {
  "PRAGMA page_size = 16384; PRAGMA journal_size_limit = 16777216; PRAGMA secure_delete = OFF",
  cpt_schema_get_resource,
  migrations,
  G_N_ELEMENTS (migrations),
  .wants_wal = TRUE,
};

static gpointer
find_missing (CptTxn *txn, gpointer data, GError **error)
{
  const GPtrArray *statements = data;
  g_autoptr (GListStore) missing = g_list_store_new (CPT_TYPE_BANK_STATEMENT);

  for (guint i = 0; i < statements->len; i++)
    {
      g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT 1 FROM downloads WHERE id = ?", "s",
                                                 cpt_record_get_text (statements->pdata[i], "id"));

      if (rows == NULL)
        return NULL;
      if (cpt_json_get_length (rows) == 0)
        g_list_store_append (missing, statements->pdata[i]);
    }
  return g_steal_pointer (&missing);
}

static const CptDbJob missing_job = { CPT_DB_READ_CONCURRENT, find_missing,
                                      (GDestroyNotify) g_ptr_array_unref, g_object_unref };

void
cpt_library_find_missing_async (CptLibrary *self, GListModel *statements, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  GPtrArray *received = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < g_list_model_get_n_items (statements); i++)
    {
      g_autoptr (CptBankStatement) statement = g_list_model_get_item (statements, i);

      if (cpt_record_is (statement, "state", "success"))
        g_ptr_array_add (received, g_steal_pointer (&statement));
    }
  cpt_db_run_async (self->store, &missing_job, received, cancellable, callback, user_data);
}

GListModel *
cpt_library_find_missing_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&missing_job, result, error);
}

static void
changed_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const CptDbJob *job = g_task_get_source_tag (task);
  GError *error = NULL;
  gpointer outcome = cpt_db_finish_job (job, result, &error);

  if (error != NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  g_signal_emit (g_task_get_source_object (task), changed_signal, 0);
  g_task_return_pointer (task, outcome, job->free_result);
}

void
cpt_library_start_job (CptLibrary *self, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, (gpointer) job);
  g_task_set_check_cancellable (task, FALSE);
  cpt_db_run_async (self->store, job, data, cancellable, changed_cb, task);
}

gpointer
cpt_library_job_finish (const CptDbJob *job, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, (gpointer) job), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

gboolean
cpt_library_empty_job_finish (const CptDbJob *job, GAsyncResult *result, GError **error)
{
  gboolean is_done = !g_task_had_error (G_TASK (result));

  cpt_library_job_finish (job, result, error);
  return is_done;
}

gboolean
cpt_library_mark_alone (CptTxn *txn, GError **error)
{
  return cpt_sql_run (txn, error, "DELETE FROM team_position", "");
}

CptDb *
cpt_library_get_db (CptLibrary *self)
{
  return self->store;
}

void
cpt_library_respect_periods (CptLibrary *self, CptDb *shared)
{
  g_set_object (&self->periods, shared);
}

CptDb *
cpt_library_get_periods (CptLibrary *self)
{
  return self->periods;
}

CptLibrary *
cpt_library_new (const char *path)
{
  CptLibrary *self = g_object_new (CPT_TYPE_LIBRARY, NULL);

  self->store = cpt_db_new (path, &schema);
  return self;
}

static void
cpt_library_finalize (GObject *object)
{
  g_object_unref (CPT_LIBRARY (object)->store);
  g_clear_object (&CPT_LIBRARY (object)->periods);
  G_OBJECT_CLASS (cpt_library_parent_class)->finalize (object);
}

static void
cpt_library_class_init (CptLibraryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_library_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_LIBRARY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_library_init (CptLibrary *self)
{
}
