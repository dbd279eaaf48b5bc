#include "desk/cpt-retention.h"

#include <glib/gstdio.h>
#include <unistd.h>

#include "config.h"
#include "core/cpt-task.h"
#include "desk/cpt-erasure.h"
#include "net/cpt-institution.h"
#include "store/shared/cases/cpt-case-table.h"

typedef struct
{
  const CptProfileClass *services;
  guint days, case_years;
} Retention;

/* The system's folders first; then the prefix, which need not be among them. */
GSettings *
cpt_settings_open (void)
{
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchema) schema =
      system != NULL ? g_settings_schema_source_lookup (system, CPT_APP_ID, TRUE) : NULL;
  g_autoptr (GSettingsSchemaSource) own =
      schema == NULL ? g_settings_schema_source_new_from_directory (CPT_SCHEMADIR, NULL, FALSE, NULL) : NULL;

  if (own != NULL)
    schema = g_settings_schema_source_lookup (own, CPT_APP_ID, FALSE);
  return schema != NULL ? g_settings_new_full (schema, NULL, NULL) : NULL;
}

guint
cpt_retention_get_days (GSettings *settings)
{
  return settings != NULL ? g_settings_get_uint (settings, "retention-days") : 0;
}

/* Even to read, dconf needs a folder of its own there, and complains loudly without one. */
static gboolean
can_read_settings (void)
{
  const char *folder = g_get_user_runtime_dir ();

  return g_getenv ("GSETTINGS_BACKEND") != NULL ||
         (g_mkdir_with_parents (folder, 0700) == 0 && g_access (folder, W_OK) == 0);
}

guint
cpt_retention_read_days (void)
{
  g_autoptr (GSettings) settings = can_read_settings () ? cpt_settings_open () : NULL;

  return cpt_retention_get_days (settings);
}

gboolean
cpt_retention_has_expired (CptTxn *txn, const CptProfileClass *services, guint days, GError **error)
{
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *kept = cpt_service_get_data (services, service);

      if (kept->has_expired != NULL && kept->has_expired (txn, days, error))
        return TRUE;
    }
  return FALSE;
}

gboolean
cpt_retention_expire (CptTxn *txn, const CptProfileClass *services, guint days, GError **error)
{
  g_autoptr (GStrvBuilder) locations = g_strv_builder_new ();

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *kept = cpt_service_get_data (services, service);

      if (kept->expire != NULL && !kept->expire (txn, days, locations, error))
        return FALSE;
    }
  return cpt_txn_is_on_server (txn) || cpt_erasure_forget_locations (txn, locations, error);
}

/* Returns: (transfer none) (nullable): @data when anything has expired. */
static gpointer
find_expired (CptTxn *txn, gpointer data, GError **error)
{
  const Retention *retention = data;

  return cpt_case_table_has_expired (txn, retention->case_years, error) ||
                 (retention->days > 0 &&
                  (cpt_retention_has_expired (txn, retention->services, retention->days, error) ||
                   cpt_documents_have_expired (txn, retention->days, error)))
             ? data
             : NULL;
}

static gpointer
expire (CptTxn *txn, gpointer data, GError **error)
{
  const Retention *retention = data;

  if (cpt_case_table_expire (txn, retention->case_years, error) && retention->days > 0 &&
      cpt_retention_expire (txn, retention->services, retention->days, error))
    cpt_documents_expire (txn, retention->days, error);
  return NULL;
}

static const CptDbJob find_job = { CPT_DB_READ, find_expired };
static const CptDbJob expire_job = { CPT_DB_WRITE, expire };

/* @task, @error: (transfer full); @error is (nullable). */
static void
end (GTask *task, GError *error)
{
  cpt_desk_release (g_task_get_source_object (task));
  cpt_task_end (task, error);
}

static void
expired_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_db_finish_empty_job (&expire_job, result, &error);
  end (task, error);
}

static void
found_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  Retention *retention = cpt_db_finish_job (&find_job, result, &error);

  /* Every desk is searched for old cases. One that cannot be read says so wherever it is used. */
  if (((Retention *) g_task_get_task_data (task))->days == 0)
    g_clear_error (&error);
  if (retention != NULL)
    cpt_db_run_async (CPT_DB (db), &expire_job, retention, NULL, expired_cb, task);
  else
    end (task, error);
}

void
cpt_retention_apply_async (CptDesk *desk, guint days, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  CptProfile *profile = cpt_desk_get_profile (desk);
  const Retention retention = { CPT_PROFILE_GET_CLASS (profile), days,
                                cpt_institution_get_case_years (profile) };

  g_task_set_source_tag (task, cpt_retention_apply_async);
  g_task_set_task_data (task, g_memdup2 (&retention, sizeof retention), g_free);
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_db (desk), &find_job, g_task_get_task_data (task), NULL, found_cb, task);
}

gboolean
cpt_retention_apply_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_retention_apply_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
