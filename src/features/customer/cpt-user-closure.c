/* Preparing is: no open complaint? anything to search? → read the user → store their details → mark their
 * rows of an import. */

#include "features/customer/cpt-user-closure.h"

#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "core/cpt-text.h"
#include "desk/cpt-erasure.h"
#include "features/import/cpt-unfinished-import.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-contacts.h"
#include "services/users/cpt-users-service.h"
#include "store/shared/cases/cpt-case-table.h"
#include "store/shared/cpt-closure-tables.h"

/* Returns: (transfer none) (nullable): @data when the desk, or a colleague's, may keep anything that could
 * mention a user. */
static gpointer
find_searchable (CptTxn *txn, gpointer data, GError **error)
{
  if (!cpt_case_table_check_no_complaint (txn, cpt_record_get_text (data, "app-user-id"), error))
    return NULL;
  return cpt_txn_is_on_server (txn) || cpt_shared_tables_have_rows (txn, CPT_TABLE_PAYMENTS, error) ||
                 cpt_documents_have_typed_text (txn, error)
             ? data
             : NULL;
}

static gpointer
store_details (CptTxn *txn, gpointer user, GError **error)
{
  const char *id = cpt_record_get_text (user, "app-user-id");
  g_auto (GStrv) ibans = cpt_user_dup_ibans (user);
  g_auto (GStrv) contacts = cpt_user_dup_contacts (user);
  g_autofree char *compact = cpt_text_compact (id, NULL);
  g_autofree char *lower = g_ascii_strdown (compact, -1);
  const char *const as_contact[] = { strlen (lower) >= CPT_SHORTEST_TELLING_ID ? lower : NULL, NULL };

  if (cpt_pending_closure_add (txn, id, CPT_CLOSURE_IBANS, (const char *const *) ibans, error) &&
      cpt_pending_closure_add (txn, id, CPT_CLOSURE_CONTACTS, (const char *const *) contacts, error))
    cpt_pending_closure_add (txn, id, CPT_CLOSURE_CONTACTS, as_contact, error);
  return NULL;
}

static gpointer
abandon (CptTxn *txn, gpointer user_id, GError **error)
{
  cpt_pending_closure_abandon (txn, user_id, error);
  return NULL;
}

static const CptDbJob find_job = { CPT_DB_READ, find_searchable };
static const CptDbJob store_job = { CPT_DB_WRITE, store_details, g_object_unref };
static const CptDbJob abandon_job = { CPT_DB_WRITE, abandon, g_free };

static void
assigned_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_unfinished_import_assign_finish (result, &error);
  cpt_task_end (task, error);
}

static void
stored_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&store_job, result, &error))
    cpt_unfinished_import_assign_async (g_task_get_source_object (task), g_task_get_task_data (task),
                                        assigned_cb, task);
  else
    cpt_task_end (task, error);
}

gboolean
cpt_user_closure_goes_by_id (const GError *error)
{
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) ||
         g_error_matches (error, CPT_ERROR, CPT_ERROR_REFUSED);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) found = cpt_users_service_get_finish (result, &error);
  CptUser *user = g_task_get_task_data (task);

  if (found == NULL && !cpt_user_closure_goes_by_id (error))
    {
      cpt_task_end (task, g_steal_pointer (&error));
      return;
    }
  if (found != NULL)
    {
      cpt_record_set_text (found, "app-user-id", cpt_record_get_text (user, "app-user-id"));
      cpt_record_update (user, found);
    }
  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &store_job, g_object_ref (user),
                    NULL, stored_cb, task);
}

static void
searchable_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptDesk *desk = g_task_get_source_object (task);
  GError *error = NULL;
  CptUser *user = cpt_db_finish_job (&find_job, result, &error);

  if (user == NULL)
    cpt_task_end (task, error);
  else
    cpt_users_service_get_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS),
                                 cpt_record_get_text (user, "app-user-id"), cpt_desk_get_cancellable (desk),
                                 user_cb, task);
}

void
cpt_user_closure_prepare_async (CptDesk *desk, const char *user_id, GAsyncReadyCallback callback,
                                gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  CptUser *user = g_object_new (CPT_TYPE_USER, "app-user-id", user_id, NULL);

  g_task_set_source_tag (task, cpt_user_closure_prepare_async);
  g_task_set_task_data (task, user, g_object_unref);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &find_job, user, NULL, searchable_cb, task);
}

gboolean
cpt_user_closure_prepare_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_user_closure_prepare_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
cpt_user_closure_abandon (CptDesk *desk, const char *user_id)
{
  cpt_db_run_unattended (cpt_desk_get_shared_db (desk), &abandon_job, g_strdup (user_id));
}
