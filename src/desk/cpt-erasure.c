#include "desk/cpt-erasure.h"

#include "services/cpt-services.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "db/cpt-db-folder.h"
#include "db/cpt-sql.h"
#include "features/customer/cpt-customer.h"
#include "features/import/cpt-unfinished-import.h"
#include "services/statements/cpt-library-files.h"
#include "services/users/cpt-users-service.h"
#include "store/local/cpt-documents.h"

#define SHORTEST_TELLING_ID 8
#define UNSETTLED "outcome IN ('sending', 'unknown', 'waiting')"
#define IS_STALE_CLOSURE                                                                                     \
  "(collection IN ('closing-ibans', 'closing-contacts') AND key NOT IN "                                     \
  "(SELECT target FROM journal WHERE action = 'user-close' AND " UNSETTLED "))"
#define IS_OLD "updated_at < strftime ('%Y-%m-%dT%H:%M:%fZ', 'now', -?1 || ' days')"

gboolean
cpt_erasure_finish (GAsyncResult *result, GError **error)
{
  GError *failure = NULL;

  g_task_propagate_pointer (G_TASK (result), &failure);
  if (failure != NULL)
    g_propagate_error (error, failure);
  return failure == NULL;
}

static void
end (GTask *task, GError *error)
{
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, NULL, NULL);
  g_object_unref (task);
}

static void
assigned_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_unfinished_import_assign_finish (result, &error);
  end (task, error);
}

/* In lower case and without spaces, as the schema's trigger compares them. @contact: (nullable) */
static void
add_contact (JsonNode *contacts, const char *contact)
{
  g_autofree char *compact = cpt_text_compact (contact, NULL);
  g_autofree char *lower = g_ascii_strdown (compact, -1);

  if (*lower != '\0')
    cpt_json_add (contacts, cpt_json_new_string (lower));
}

/* A GLOB for the id as a whole word. An id that could pass for an ordinary word or number gets none. */
static char *
make_mention (const char *id)
{
  g_autofree char *lower = g_ascii_strdown (id, -1);

  if (strlen (id) < SHORTEST_TELLING_ID || strpbrk (lower, G_CSET_a_2_z) == NULL ||
      strpbrk (id, G_CSET_DIGITS) == NULL || strpbrk (id, "*?[") != NULL)
    return NULL;
  return g_strconcat ("*[^0-9a-z]", lower, "[^0-9a-z]*", NULL);
}

static gpointer
describe_job (CptTxn *txn, gpointer user, GError **error)
{
  const char *id = cpt_record_get_text (user, "app-user-id");
  g_auto (GStrv) ibans = cpt_user_dup_ibans (user);
  g_auto (GStrv) known = cpt_user_dup_contacts (user);
  g_autofree char *mention = make_mention (id);
  g_autoptr (JsonNode) accounts = cpt_json_new_array ();
  g_autoptr (JsonNode) names = cpt_json_new_object ();
  JsonNode *contacts = cpt_json_new_array ();

  for (char **iban = ibans; *iban != NULL; iban++)
    cpt_json_add (accounts, cpt_json_new_string (*iban));
  add_contact (contacts, strlen (id) >= SHORTEST_TELLING_ID ? id : NULL);
  for (char **contact = known; *contact != NULL; contact++)
    add_contact (contacts, *contact);
  cpt_json_set (names, "contacts", contacts);
  cpt_json_set_string (names, "mention", mention);
  if (cpt_documents_put (txn, "closing-ibans", id, id, accounts, error))
    cpt_documents_put (txn, "closing-contacts", id, id, names, error);
  return NULL;
}

static void
described_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_db_run_finish (result, &error);
  if (error != NULL)
    end (task, error);
  else
    cpt_unfinished_import_assign_async (g_task_get_source_object (task), g_task_get_task_data (task),
                                        assigned_cb, task);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  static const CptDbJob job = { CPT_DB_WRITE, describe_job, g_object_unref };
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) found = cpt_client_fetch_finish (service, result, &error);
  CptUser *user = g_task_get_task_data (task);

  /* Where trying again would not help, the closure must still be possible, and goes by the id alone. */
  if (found == NULL && !g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) &&
      !g_error_matches (error, CPT_ERROR, CPT_ERROR_REFUSED))
    {
      end (task, g_steal_pointer (&error));
      return;
    }
  if (found != NULL)
    {
      cpt_record_set_text (found, "app-user-id", cpt_record_get_text (user, "app-user-id"));
      cpt_record_update (user, found);
    }
  cpt_db_run_async (cpt_desk_get_db (g_task_get_source_object (task)), &job, g_object_ref (user), NULL,
                    described_cb, task);
}

static gpointer
any_trace_job (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_sql_query (
      txn, error,
      "SELECT 1 FROM documents WHERE collection IN ('payments', 'drafts', 'imports', 'user-filters') LIMIT 1",
      "");
}

static void
any_trace_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  CptDesk *desk = g_task_get_source_object (task);
  GError *error = NULL;
  g_autoptr (JsonNode) rows = cpt_db_run_finish (result, &error);

  if (cpt_json_get_length (rows) == 0)
    end (task, error);
  else
    cpt_users_service_get_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS),
                                 cpt_record_get_text (g_task_get_task_data (task), "app-user-id"),
                                 cpt_desk_get_cancellable (desk), user_cb, task);
}

void
cpt_erasure_prepare_closure_async (CptDesk *desk, const char *user_id, GAsyncReadyCallback callback,
                                   gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, any_trace_job, NULL, (GDestroyNotify) json_node_unref };
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_erasure_prepare_closure_async);
  g_task_set_task_data (task, g_object_new (CPT_TYPE_USER, "app-user-id", user_id, NULL), g_object_unref);
  cpt_db_run_async (cpt_desk_get_db (desk), &job, NULL, NULL, any_trace_cb, task);
}

static gpointer
abandon_job (CptTxn *txn, gpointer user_id, GError **error)
{
  cpt_sql_run (txn, error, "DELETE FROM documents WHERE key = ? AND " IS_STALE_CLOSURE, "s", user_id);
  return NULL;
}

void
cpt_erasure_abandon_closure (CptDesk *desk, const char *user_id)
{
  static const CptDbJob job = { CPT_DB_WRITE, abandon_job, g_free };

  cpt_db_run_async (cpt_desk_get_db (desk), &job, g_strdup (user_id), NULL, NULL, NULL);
}

static gpointer
expire_job (CptTxn *txn, gpointer data, GError **error)
{
  gint64 days = GPOINTER_TO_UINT (data);

  if (cpt_sql_run (txn, error,
                   "DELETE FROM documents WHERE " IS_OLD
                   " AND (collection IN ('drafts', 'imports', 'notes', 'recent') OR " IS_STALE_CLOSURE ")",
                   "i", days))
    cpt_sql_run (txn, error,
                 "INSERT INTO payment_eraser SELECT key, FALSE FROM documents WHERE collection = 'payments' "
                 "AND " IS_OLD " AND NOT content ->> 'open' AND content ->> 'erased' IS NOT 1",
                 "i", days);
  return NULL;
}

void
cpt_erasure_expire_async (CptDesk *desk, guint days, GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_WRITE, expire_job };

  cpt_db_run_async (cpt_desk_get_db (desk), &job, GUINT_TO_POINTER (days), NULL, callback, user_data);
}

/* In the journal's own transaction, so that no change begins between the check and the erasure. */
static gpointer
erase_job (CptTxn *txn, gpointer stores, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT id FROM journal WHERE " UNSETTLED, "");
  guint count = cpt_json_get_length (rows);

  if (count > 0)
    cpt_fail (
        error, CPT_ERROR_RIVAL,
        ngettext (
            "%u journal entry is not settled, and is all that keeps its change from being sent twice. Settle it first.",
            "%u journal entries are not settled, and are all that keeps their changes from being sent twice. Settle them first.",
            count),
        count);
  else if (rows != NULL)
    cpt_dbs_erase_folder (stores, error);
  return NULL;
}

void
cpt_erasure_erase_all_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_WRITE, erase_job, (GDestroyNotify) g_ptr_array_unref };
  GPtrArray *stores = g_ptr_array_new_with_free_func (g_object_unref);

  g_ptr_array_add (stores, g_object_ref (cpt_desk_get_db (desk)));
  g_ptr_array_add (stores, g_object_ref (cpt_library_get_db (cpt_desk_get_library (desk))));
  cpt_db_run_async (cpt_desk_get_db (desk), &job, stores, NULL, callback, user_data);
}
