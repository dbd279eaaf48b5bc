/* A review is: the open cases → the user → their balance, bank accounts and holdings, side by side. */

#include "features/freeze/cpt-closure-review.h"

#include <glib/gi18n.h>

#include "core/cpt-iban.h"
#include "features/freeze/cpt-holding-private.h"
#include "services/cpt-services.h"
#include "services/users/cpt-users-service.h"
#include "store/shared/cases/cpt-case-query.h"

#define MOST_CASES 200

static const CptField fields[] = {
  { .name = "complaint" },
  { .name = "refusal" },
  { .name = "user", .kind = CPT_FIELD_RECORD, .record_type = cpt_user_get_type },
  { .name = "figures", .kind = CPT_FIELD_RECORD, .record_type = cpt_record_get_type },
  { .name = "payout", .flags = CPT_FIELD_PERSONAL },
  { .name = "payout-problem", .kind = CPT_FIELD_BOOLEAN },
  { .name = "items", .kind = CPT_FIELD_LIST, .record_type = cpt_holding_get_type },
};

CPT_DEFINE_RECORD (CptClosureReview, cpt_closure_review, fields)

typedef struct
{
  CptClosureReview *review;
  char *user_id;
  GPtrArray *cases;
  GError *error;
  guint n_awaited;
} Reading;

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  g_object_unref (reading->review);
  g_free (reading->user_id);
  g_clear_pointer (&reading->cases, g_ptr_array_unref);
  g_clear_error (&reading->error);
  g_free (reading);
}

static void
count_down (GTask *task)
{
  Reading *reading = g_task_get_task_data (task);

  if (--reading->n_awaited > 0)
    return;
  if (reading->error != NULL)
    g_task_return_error (task, g_steal_pointer (&reading->error));
  else
    g_task_return_pointer (task, g_object_ref (reading->review), g_object_unref);
  g_object_unref (task);
}

static void
balance_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Reading *reading = g_task_get_task_data (task);
  g_autoptr (CptUserBalance) balance = cpt_users_service_get_balance_finish (result, &reading->error);

  if (balance != NULL)
    cpt_record_set_record (reading->review, "figures", balance);
  else if (cpt_users_error_is_unsupported (reading->error))
    g_clear_error (&reading->error);
  count_down (task);
}

/* The service says nowhere which account it picks. One that is someone else's, or not checked, is not it. */
static gboolean
may_receive (CptUserBankAccount *account)
{
  return cpt_record_has (account, "iban") && !cpt_record_is (account, "status", "refused") &&
         !cpt_record_is (account, "status", "waiting") &&
         (!cpt_record_has (account, "is-own") || cpt_record_get_boolean (account, "is-own"));
}

static void
bank_accounts_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  const Reading *reading = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) listed = cpt_users_service_list_bank_accounts_finish (result, &error);
  g_autoptr (GPtrArray) accounts = cpt_record_list_to_array (listed);
  g_autoptr (GString) ibans = g_string_new (NULL);
  guint n_ibans = 0;

  for (guint i = 0; i < accounts->len; i++)
    if (may_receive (accounts->pdata[i]))
      {
        g_autofree char *iban = cpt_iban_format (cpt_record_get_text (accounts->pdata[i], "iban"));

        g_string_append_printf (ibans, "\n%s", iban);
        n_ibans++;
      }

  g_autofree char *payout =
      error != NULL ? g_strjoin ("\n", _ ("The bank account that the balance goes to could not be read."),
                                 error->message, NULL)
      : n_ibans == 0
          ? g_strdup (_ (
                "The customer has no valid bank account of their own on file. The service refuses the closure while money remains."))
          : g_strconcat (
                n_ibans == 1
                    ? _ ("The balance goes to this bank account:")
                    : _ ("The balance goes to one of these bank accounts, which the service chooses:"),
                ibans->str, NULL);
  g_object_set (reading->review, "payout", payout, "payout-problem", n_ibans == 0, NULL);
  count_down (task);
}

static gboolean
is_active (CptHolding *item)
{
  return item->record != NULL && !cpt_record_is (item, "state", "closed") &&
         !cpt_record_is (item, "state", "inactive");
}

static void
holdings_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  const Reading *reading = g_task_get_task_data (task);
  g_autoptr (GPtrArray) items = g_task_propagate_pointer (G_TASK (result), NULL);

  for (guint i = 0; items != NULL && i < reading->cases->len; i++)
    g_ptr_array_add (items, cpt_holding_new (reading->cases->pdata[i]));
  /* What was not read comes first, where a long list cannot hide it. */
  for (guint i = 0; items != NULL && i < items->len; i++)
    if (cpt_holding_get_result (items->pdata[i]) == CPT_HOLDING_UNREAD)
      cpt_record_append (reading->review, "items", items->pdata[i]);
  for (guint i = 0; items != NULL && i < items->len; i++)
    if (is_active (items->pdata[i]))
      cpt_record_append (reading->review, "items", items->pdata[i]);
  count_down (task);
}

static void
user_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  CptUsersService *service = CPT_USERS_SERVICE (source);
  Reading *reading = g_task_get_task_data (task);
  GCancellable *cancellable = g_task_get_cancellable (task);
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &reading->error);

  g_object_set (reading->review, "user", user, "figures", user, NULL);
  /* Closing a closed user only erases them here. */
  if (user != NULL && !cpt_user_is_closed (user))
    {
      const char *id = cpt_record_get_text (user, "id");

      reading->n_awaited += 3;
      cpt_users_service_get_balance_async (service, id, cancellable, balance_cb, task);
      cpt_users_service_list_bank_accounts_async (service, id, cancellable, bank_accounts_cb, task);
      cpt_holdings_read (g_task_new (g_task_get_source_object (task), cancellable, holdings_cb, task), id,
                         user);
    }
  count_down (task);
}

/* Returns: (transfer full) (nullable): the open cases. */
static gpointer
read_cases (CptTxn *txn, gpointer user_id, GError **error)
{
  g_autoptr (CptCaseQuery) query = g_object_new (CPT_TYPE_CASE_QUERY, "user-id", user_id, NULL);
  g_autofree char *cursor = NULL;

  return cpt_case_query_read (txn, query, MOST_CASES, &cursor, error);
}

static const CptDbJob cases_job = { CPT_DB_READ, read_cases, g_free, g_object_unref };

static void
cases_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  Reading *reading = g_task_get_task_data (task);
  g_autoptr (GListModel) cases = cpt_db_finish_job (&cases_job, result, &reading->error);

  reading->cases = cpt_record_list_to_array (cases);
  for (guint i = 0; i < reading->cases->len && !cpt_record_has (reading->review, "complaint"); i++)
    if (cpt_case_is_complaint (reading->cases->pdata[i]))
      {
        const char *id = cpt_record_get_text (reading->cases->pdata[i], "id");
        g_autofree char *refusal = g_strdup_printf (
            _ ("This customer cannot be closed while their complaint %s is open. Answer it and close it first."),
            id);

        g_object_set (reading->review, "complaint", id, "refusal", refusal, NULL);
      }
  if (cases == NULL || cpt_record_has (reading->review, "complaint"))
    count_down (task);
  else
    cpt_users_service_get_async (cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS),
                                 reading->user_id, g_task_get_cancellable (task), user_cb, task);
}

void
cpt_closure_review_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  const Reading reading = { g_object_new (CPT_TYPE_CLOSURE_REVIEW, NULL), g_strdup (user_id),
                            .n_awaited = 1 };

  g_task_set_source_tag (task, cpt_closure_review_async);
  g_task_set_task_data (task, g_memdup2 (&reading, sizeof reading), reading_free);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &cases_job, g_strdup (user_id), cancellable, cases_cb,
                    task);
}

CptClosureReview *
cpt_closure_review_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_closure_review_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
