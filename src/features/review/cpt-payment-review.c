/* A decision: journal → status, else what is stored, else the details → the payer.
 * The payer: the desk's other payments → the owner of the IBAN, else the customer known for it. */

#include "features/review/cpt-payment-review.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "features/customer/cpt-customer.h"
#include "features/review/cpt-review-private.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment-permissions.h"
#include "services/payments/cpt-payment-reading.h"
#include "services/payments/cpt-stored-payments.h"
#include "services/users/cpt-iban-owner.h"
#include "services/users/cpt-users-service.h"

typedef struct
{
  CptPayment *payment;
  char *user_id;
  CptDecision decision;
  JsonNode *history; /* (nullable): see cpt_stored_payments_read_history() */
} Reviewing;

static void
reviewing_free (gpointer data)
{
  Reviewing *reviewing = data;

  g_object_unref (reviewing->payment);
  g_free (reviewing->user_id);
  g_clear_pointer (&reviewing->history, json_node_unref);
  g_free (reviewing);
}

static gboolean
is_debited (const Reviewing *reviewing, const char *iban)
{
  g_autofree char *given = cpt_text_key (iban);
  g_autofree char *debited = cpt_text_key (cpt_record_get_text (reviewing->payment, "debtor-iban"));

  return g_str_equal (given, debited);
}

/* Returns: (transfer none) (nullable): the history's row for the debited IBAN. */
static JsonNode *
find_debited (const Reviewing *reviewing)
{
  JsonNode *rows = cpt_json_get (reviewing->history, "ibans");

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    if (is_debited (reviewing, cpt_json_get_string (cpt_json_get_item (rows, i), "iban")))
      return cpt_json_get_item (rows, i);
  return NULL;
}

/* A payer may have several IBANs, and a settled payment proves a pair right. @payer: (nullable) */
static void
warn_of_other_iban (CptReview *review, const Reviewing *reviewing, CptUser *payer)
{
  JsonNode *rows = cpt_json_get (reviewing->history, "ibans");
  g_auto (GStrv) own = payer != NULL ? cpt_user_dup_ibans (payer) : g_new0 (char *, 1);

  if (cpt_json_get_int (find_debited (reviewing), "settled", 0) != 0)
    return;
  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      g_autofree char *iban =
          cpt_iban_parse (cpt_json_get_string (cpt_json_get_item (rows, i), "iban"), NULL);

      if (iban == NULL || is_debited (reviewing, iban) || g_strv_contains ((const char *const *) own, iban))
        continue;

      g_autofree char *shown = cpt_iban_format (iban);
      cpt_review_warn (review, _ ("In earlier payments, customer number %s goes with another IBAN: %s."),
                       cpt_record_get_text (reviewing->payment, "originator-id"), shown);
      return;
    }
}

static void
warn_of_balance (CptReview *review, CptPayment *payment, CptUser *payer)
{
  const CptMoney *amount = cpt_record_get_money (payment, "amount"),
                 *balance = cpt_record_get_money (payer, "balance");
  g_autofree char *shown = cpt_record_format (payer, "balance");

  if (amount != NULL && balance != NULL && g_str_equal (amount->currency, balance->currency) &&
      amount->minor > balance->minor)
    cpt_review_warn (review, _ ("The amount is above the available balance of %s."), shown);
}

static CptReview *
make_review (const Reviewing *reviewing)
{
  return g_object_new (CPT_TYPE_REVIEW, "payment", reviewing->payment, NULL);
}

/* @task: (transfer full). @payer, @failure: (nullable) */
static void
conclude (GTask *task, CptUser *payer, const GError *failure)
{
  const Reviewing *reviewing = g_task_get_task_data (task);
  CptReview *review = make_review (reviewing);

  if (cpt_json_get_int (reviewing->history, "is-closed", 0) != 0)
    cpt_record_set_text (review, "refusal", _ ("Comptoir has closed the payer, so no money may leave."));
  else
    cpt_review_set_payer (review, payer, failure);
  if (payer != NULL)
    warn_of_balance (review, reviewing->payment, payer);
  if (cpt_record_has (reviewing->payment, "debtor-iban"))
    warn_of_other_iban (review, reviewing, payer);
  g_task_return_pointer (task, review, g_object_unref);
  g_object_unref (task);
}

static void
known_user_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);

  conclude (task, user, error);
}

/* A closed user may no longer be found by IBAN. */
static void
owner_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) owner = cpt_iban_owner_find_finish (result, &error);
  const char *known = cpt_json_get_string (find_debited (g_task_get_task_data (task)), "customer");

  if (owner == NULL && error == NULL && known != NULL)
    cpt_users_service_get_async (cpt_desk_get_client (CPT_DESK (desk), CPT_SERVICE_USERS), known,
                                 g_task_get_cancellable (task), known_user_cb, task);
  else
    conclude (task, owner, error);
}

static gpointer
history_job (CptTxn *txn, gpointer payment, GError **error)
{
  return cpt_stored_payments_read_history (txn, payment, error);
}

static const CptDbJob reading_history = { CPT_DB_READ, history_job, g_object_unref,
                                          (GDestroyNotify) json_node_unref };

static void
history_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  Reviewing *reviewing = g_task_get_task_data (task);
  const char *iban = cpt_record_get_text (reviewing->payment, "debtor-iban");
  g_autoptr (GError) failure = NULL;

  reviewing->history = cpt_db_finish_job (&reading_history, result, &failure);
  if (cpt_review_stop_without_team (task, failure))
    {
      g_object_unref (task);
      return;
    }
  if (iban != NULL)
    {
      cpt_iban_owner_find_async (g_task_get_source_object (task), iban, 0, g_task_get_cancellable (task),
                                 owner_cb, task);
      return;
    }

  g_autoptr (GError) error =
      g_error_new_literal (CPT_ERROR, CPT_ERROR_NOT_FOUND, _ ("The debited IBAN is not known."));
  conclude (task, NULL, error);
}

static void
review_payer (GTask *task)
{
  const Reviewing *reviewing = g_task_get_task_data (task);

  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &reading_history,
                    cpt_record_copy (reviewing->payment), g_task_get_cancellable (task), history_cb, task);
}

/* @payment: (nullable). @is_fresh: whether the service has just given its status. */
static void
judge (GTask *task, CptPayment *payment, gboolean is_fresh)
{
  Reviewing *reviewing = g_task_get_task_data (task);
  GError *error = NULL;

  if (payment != NULL)
    g_set_object (&reviewing->payment, payment);
  if (is_fresh && cpt_payment_permit_decision (reviewing->payment, &error) == CPT_PERMISSION_REFUSED)
    g_task_return_error (task, error);
  else if (reviewing->decision == CPT_DECISION_REJECT)
    g_task_return_pointer (task, make_review (reviewing), g_object_unref);
  else
    review_payer (g_object_ref (task));
  g_object_unref (task);
}

static void
read_payment (GTask *task, CptReading kind, GAsyncReadyCallback callback)
{
  const Reviewing *reviewing = g_task_get_task_data (task);

  cpt_payment_read_async (g_task_get_source_object (task), cpt_record_get_text (reviewing->payment, "id"),
                          reviewing->user_id, kind, g_task_get_cancellable (task), callback, task);
}

static void
details_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, NULL);

  judge (task, payment, payment != NULL);
}

static void
stored_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  const Reviewing *reviewing = g_task_get_task_data (task);
  g_autoptr (CptPayment) payment = cpt_followed_payments_find_finish (result, NULL);

  if (payment == NULL && reviewing->decision == CPT_DECISION_APPROVE)
    read_payment (task, CPT_READING_DETAILS, details_cb);
  else
    judge (task, payment, FALSE);
}

static void
status_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  const Reviewing *reviewing = g_task_get_task_data (task);
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, NULL);

  if (payment != NULL)
    judge (task, payment, TRUE);
  else
    cpt_followed_payments_find_async (cpt_followed_payments_get (CPT_DESK (desk)),
                                      cpt_record_get_text (reviewing->payment, "id"),
                                      g_task_get_cancellable (task), stored_cb, task);
}

/* An unknown outcome must be settled first, whatever the status has become. */
static void
permitted_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_permission_check_finish (result, &error))
    {
      read_payment (task, CPT_READING_STATUS, status_cb);
      return;
    }
  g_task_return_error (task, error);
  g_object_unref (task);
}

/* @payment: (transfer full) */
static GTask *
begin (CptDesk *desk, CptPayment *payment, GCancellable *cancellable, GAsyncReadyCallback callback,
       gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Reviewing *reviewing = g_new0 (Reviewing, 1);

  reviewing->payment = payment;
  g_task_set_source_tag (task, cpt_payment_review_finish);
  g_task_set_task_data (task, reviewing, reviewing_free);
  return task;
}

void
cpt_payment_review_payer_async (CptDesk *desk, CptPayment *payment, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  review_payer (begin (desk, cpt_record_copy (payment), cancellable, callback, user_data));
}

void
cpt_payment_review_decision_async (CptDesk *desk, const char *id, const char *user_id, CptDecision decision,
                                   GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data)
{
  GTask *task = begin (desk, cpt_payment_new (id), cancellable, callback, user_data);
  Reviewing *reviewing = g_task_get_task_data (task);
  g_autoptr (CptIntent) intent = cpt_payment_decision_intent_new (reviewing->payment, decision);

  reviewing->user_id = g_strdup (user_id);
  reviewing->decision = decision;
  cpt_permission_check_async (desk, cpt_desk_get_client (desk, CPT_SERVICE_PAYMENTS), intent, NULL,
                              permitted_cb, task);
}

CptReview *
cpt_payment_review_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_payment_review_finish), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
