#include "features/cases/cpt-case-start.h"

#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-iban-owner.h"
#include "services/users/cpt-users-service.h"
#include "store/library/cpt-library-records.h"
#include "store/shared/cpt-link-table.h"

/* The agent may have the customer on the phone. */
#define PATIENCE_MS 2000

typedef struct
{
  CptFullCase *start;
  GCancellable *asking;
  GCancellable *caller; /* (nullable) */
  gulong cancelled_id;
  guint patience_id;
} Lookup;

static void
end (GTask *task)
{
  Lookup *lookup = g_task_get_task_data (task);
  CptFullCase *start = lookup->start;

  g_clear_handle_id (&lookup->patience_id, g_source_remove);
  g_cancellable_disconnect (lookup->caller, lookup->cancelled_id);
  g_object_unref (lookup->asking);
  g_task_return_pointer (task, start, g_object_unref);
  g_object_unref (task);
}

/* @user: (nullable) */
static void
end_with (GTask *task, CptUser *user)
{
  const Lookup *lookup = g_task_get_task_data (task);

  if (user != NULL)
    g_object_set (lookup->start, "user-id", cpt_record_get_text (user, "id"), "customer-name",
                  cpt_record_has (user, "last-name") ? cpt_record_get_text (user, "name") : NULL, NULL);
  end (task);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, NULL);

  end_with (task, user);
}

static void
owner_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptUser) user = cpt_iban_owner_find_finish (result, NULL);

  end_with (task, user);
}

/* @user_id, @iban: (nullable): the second serves without the first. */
static void
ask_service (GTask *task, const char *user_id, const char *iban)
{
  const Lookup *lookup = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);

  cpt_record_set_text (lookup->start, "user-id", user_id);
  if (!cpt_desk_has_service (desk, CPT_SERVICE_USERS) || cpt_record_has (lookup->start, "customer-name") ||
      (user_id == NULL && iban == NULL))
    end (task);
  else if (user_id != NULL)
    cpt_users_service_get_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), user_id, lookup->asking,
                                 user_cb, task);
  else
    cpt_iban_owner_find_async (desk, iban, CPT_REQUEST_BACKGROUND, lookup->asking, owner_cb, task);
}

static gpointer
find_link (CptTxn *txn, gpointer holder_id, GError **error)
{
  return cpt_link_table_find_by_holder (txn, holder_id, error);
}

static const CptDbJob link_job = { CPT_DB_READ, find_link, g_free, (GDestroyNotify) cpt_link_row_free };

static void
link_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptLinkRow) link = cpt_db_finish_job (&link_job, result, &error);

  ask_service (task, link != NULL ? link->user_id : NULL, NULL);
}

static void
look_up (GTask *task, gpointer record, gpointer within)
{
  const Lookup *lookup = g_task_get_task_data (task);

  if (CPT_IS_USER (record) || CPT_IS_USER (within))
    end_with (task, CPT_IS_USER (record) ? record : within);
  else if (CPT_IS_HOLDER_SCOPE (within))
    cpt_db_run_async (
        cpt_desk_get_shared_db (g_task_get_source_object (task)), &link_job,
        g_strdup (cpt_record_get_text (within, CPT_IS_SAVED_CARD (record) ? "context-id" : "holder-id")),
        lookup->asking, link_cb, task);
  else if (CPT_IS_PAYMENT (record))
    {
      if (cpt_record_has (record, "customer-id"))
        cpt_record_set_text (lookup->start, "customer-name", cpt_record_get_text (record, "customer-name"));
      ask_service (task, cpt_record_get_text (record, "customer-id"),
                   cpt_record_get_text (record, "own-iban"));
    }
  else if (CPT_IS_LIBRARY_MOVEMENT (record))
    ask_service (task, NULL, cpt_record_get_text (record, "account"));
  else
    ask_service (task, cpt_account_get_customer (record), NULL);
}

static void
cancelled_cb (GCancellable *caller, gpointer asking)
{
  g_cancellable_cancel (asking);
}

static gboolean
patience_cb (gpointer data)
{
  Lookup *lookup = data;

  lookup->patience_id = 0;
  g_cancellable_cancel (lookup->asking);
  return G_SOURCE_REMOVE;
}

void
cpt_case_start_async (CptDesk *desk, gpointer record, gpointer within, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  g_autoptr (CptCaseLink) link = cpt_case_link_new_for (record, within);
  Lookup *lookup = g_new (Lookup, 1);

  *lookup = (Lookup){ g_object_new (CPT_TYPE_FULL_CASE, NULL), g_cancellable_new (), cancellable,
                      .patience_id = g_timeout_add (PATIENCE_MS, patience_cb, lookup) };
  g_task_set_source_tag (task, cpt_case_start_async);
  g_task_set_task_data (task, lookup, g_free);
  if (cancellable != NULL)
    lookup->cancelled_id =
        g_cancellable_connect (cancellable, G_CALLBACK (cancelled_cb), lookup->asking, NULL);
  if (link != NULL)
    cpt_record_append (lookup->start, "links", link);
  look_up (task, record, within);
}

CptFullCase *
cpt_case_start_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_case_start_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
