#include "features/review/cpt-payment-sending.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/review/cpt-payment-retry.h"
#include "features/review/cpt-payment-review.h"
#include "net/cpt-institution.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payments-descriptor.h"
#include "services/payments/cpt-proxy.h"

typedef struct
{
  CptPaymentOrder *order; /* of a creation */
  CptPaymentAnswer *answer;
  char *proxy;
  char *user_id; /* (nullable): as whom a decided payment is read */
  gboolean may_repeat;
  CptDecision decision;
  CptPaymentChecks *checks;
  CptReview *review;
  CptPayment *payment;
} Sending;

static const char *
get_key (CptDesk *desk, const char *key)
{
  return cpt_profile_get (cpt_desk_get_profile (desk), CPT_SERVICE_PAYMENTS, key);
}

/* A profile key supplies the field that has its name. */
static CptDraft *
make_draft (CptDesk *desk, GType type)
{
  CptDraft *draft = cpt_draft_new (type);
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (type, &n_fields);

  for (guint i = 0; i < n_fields; i++)
    if (get_key (desk, fields[i].name) != NULL)
      cpt_draft_set_text (draft, fields[i].name, get_key (desk, fields[i].name));
  cpt_draft_mark_pristine (draft);
  return draft;
}

CptDraft *
cpt_payment_draft_order (CptDesk *desk)
{
  CptDraft *draft = make_draft (desk, CPT_TYPE_PAYMENT_ORDER);
  const char *recipe = get_key (desk, "proxy-hash");

  g_object_set (cpt_draft_get_record (draft), "creditor-type", "proxy-hash", "hashes-proxies",
                recipe != NULL && !g_str_equal (recipe, "none"), "is-in-spain",
                cpt_institution_get_country (cpt_desk_get_profile (desk)) == CPT_COUNTRY_SPAIN, NULL);
  cpt_draft_mark_pristine (draft);
  return draft;
}

CptDraft *
cpt_payment_draft_checks (CptDesk *desk)
{
  return make_draft (desk, CPT_TYPE_PAYMENT_CHECKS);
}

static void
sending_free (gpointer data)
{
  Sending *sending = data;

  g_clear_object (&sending->order);
  g_clear_object (&sending->answer);
  g_clear_object (&sending->review);
  g_clear_object (&sending->checks);
  g_clear_object (&sending->payment);
  g_free (sending->proxy);
  g_free (sending->user_id);
  g_free (sending);
}

static GTask *
begin (CptDesk *desk, const Sending *sending, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_payment_send_finish);
  g_task_set_task_data (task, g_memdup2 (sending, sizeof *sending), sending_free);
  cpt_desk_hold (desk);
  return task;
}

/* @task, @error (nullable): (transfer full) */
static void
end (GTask *task, GError *error)
{
  const Sending *sending = g_task_get_task_data (task);

  cpt_desk_release (g_task_get_source_object (task));
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, g_object_ref (sending->payment), g_object_unref);
  g_object_unref (task);
}

static CptPaymentsService *
get_service (GTask *task)
{
  return cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_PAYMENTS);
}

/* Returns: (nullable): the id of the user whom the review found for the debited IBAN. */
static const char *
get_payer_id (const Sending *sending)
{
  CptUser *payer = cpt_record_get_record (sending->review, "payer");

  return payer != NULL ? cpt_record_get_text (payer, "id") : NULL;
}

/* The change was made even if this failed, and the journal will bring the payment back. */
static void
followed_cb (GObject *followed, GAsyncResult *result, gpointer task)
{
  Sending *sending = g_task_get_task_data (task);
  g_autoptr (CptPayment) payment = cpt_followed_payments_note_finish (result, NULL);

  if (payment != NULL)
    g_set_object (&sending->payment, payment);
  end (task, NULL);
}

static void
sent_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Sending *sending = g_task_get_task_data (task);
  GError *error = NULL;

  sending->payment = cpt_payments_service_change_finish (result, &error);
  if (sending->order != NULL && g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN))
    {
      /* Translators: %s is several whole sentences about the lost reply */
      g_autofree char *message = g_strdup_printf (
          _ ("%s No money moved: a payment is paid only once it is approved."), error->message);

      cpt_text_replace (&error->message, message);
    }
  if (sending->payment == NULL)
    {
      end (task, error);
      return;
    }
  cpt_record_set_text (sending->payment, "counterparty-proxy", sending->proxy);
  if (cpt_payment_get_direction (cpt_record_get_record (sending->review, "payment")) == CPT_PAYMENT_SENT)
    cpt_payment_set_customer (sending->payment, cpt_record_get_record (sending->review, "payer"));
  cpt_followed_payments_note_async (cpt_followed_payments_get (g_task_get_source_object (task)),
                                    sending->payment, NULL, followed_cb, task);
}

/* @key: (nullable) */
static void
send_order (GTask *task, const char *key)
{
  const Sending *sending = g_task_get_task_data (task);
  g_autofree char *hash = sending->proxy != NULL ? cpt_proxy_hash (sending->proxy, key) : NULL;

  if (hash != NULL)
    cpt_record_set_text (sending->order, "creditor-value", hash);
  cpt_payments_service_create_async (get_service (task), sending->order, get_payer_id (sending),
                                     sending->may_repeat, sent_cb, task);
}

static void
key_cb (GObject *secrets, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_secrets_load_finish (CPT_SECRETS (secrets), result, &error))
    send_order (task, cpt_secrets_peek (CPT_SECRETS (secrets), CPT_SECRET_PAYMENTS_PROXY_KEY));
  else
    end (task, error);
}

static void
hash_and_send_order (GTask *task)
{
  const Sending *sending = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);
  const char *recipe = get_key (desk, "proxy-hash");

  if (sending->proxy == NULL || g_strcmp0 (recipe, "sha256") == 0)
    send_order (task, NULL);
  else if (g_strcmp0 (recipe, "hmac-sha256") == 0)
    cpt_secrets_load_async (cpt_desk_get_secrets (desk), CPT_SECRET_PAYMENTS_PROXY_KEY, CPT_SECRET_REQUIRED,
                            NULL, key_cb, task);
  else
    end (task, g_error_new (CPT_ERROR, CPT_ERROR_NOT_SET_UP, _ ("The profile key %s cannot be “%s”."),
                            "proxy-hash", recipe));
}

/* The customer of a received payment is its creditor, and so not the payer. */
static void
send_decision (GTask *task)
{
  const Sending *sending = g_task_get_task_data (task);
  g_autoptr (CptPayment) payment = cpt_record_copy (cpt_record_get_record (sending->review, "payment"));

  if (cpt_payment_get_direction (payment) == CPT_PAYMENT_SENT)
    cpt_payment_set_customer (payment, cpt_record_get_record (sending->review, "payer"));
  if (!cpt_record_has (payment, "user-id"))
    cpt_record_set_text (payment, "user-id", sending->user_id);
  cpt_payments_service_decide_async (get_service (task), payment, sending->decision, sending->checks, sent_cb,
                                     task);
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Sending *sending = g_task_get_task_data (task);
  GError *error = NULL;

  sending->review = cpt_payment_review_finish (result, &error);
  if (sending->review == NULL || !cpt_review_check (sending->review, &error))
    end (task, error);
  else if (sending->order != NULL)
    hash_and_send_order (task);
  else if (sending->answer != NULL)
    cpt_payments_service_answer_async (get_service (task), sending->answer, get_payer_id (sending),
                                       sending->may_repeat, sent_cb, task);
  else
    send_decision (task);
}

/* @form: an order or an answer. */
static void
review_form (GTask *task, gpointer form)
{
  g_autoptr (CptPayment) payment = cpt_payment_foresee (form);

  cpt_payment_review_payer_async (g_task_get_source_object (task), payment, NULL, reviewed_cb, task);
}

/* With the terms of the failed payment, the only earlier one that a question could be about is that one. */
static void
retry_checked_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Sending *sending = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptPayment) failed = cpt_payment_check_retry_finish (result, &error);

  if (failed == NULL)
    {
      end (task, error);
      return;
    }

  g_autoptr (CptDraft) draft = cpt_payment_draft_retry (CPT_DESK (desk), failed);
  CptPaymentOrder *same = cpt_draft_get_record (draft);
  sending->may_repeat |= cpt_record_field_equal (sending->order, same, "amount") &&
                         cpt_record_field_equal (sending->order, same, "originator-id") &&
                         cpt_record_field_equal (sending->order, same, "creditor-value");
  review_form (task, sending->order);
}

void
cpt_payment_create_async (CptDesk *desk, CptPaymentOrder *order, gboolean may_repeat,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  GError *error = NULL;
  const Sending sending = { .order = cpt_record_copy (order),
                            .proxy = cpt_payment_order_dup_proxy (order, &error),
                            .may_repeat = may_repeat };
  GTask *task = begin (desk, &sending, callback, user_data);

  if (error != NULL)
    end (task, error);
  else if (cpt_record_has (order, "retry-of"))
    cpt_payment_check_retry_async (desk, cpt_record_get_text (order, "retry-of"), NULL, retry_checked_cb,
                                   task);
  else
    review_form (task, order);
}

void
cpt_payment_answer_async (CptDesk *desk, CptPaymentAnswer *answer, gboolean may_repeat,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  const Sending sending = { .answer = cpt_record_copy (answer), .may_repeat = may_repeat };

  review_form (begin (desk, &sending, callback, user_data), answer);
}

const char *
cpt_payment_describe_approval (CptDesk *desk)
{
  return cpt_desk_get_team (desk) != NULL
             ? _ ("Unless it must wait for a supervisor, the money leaves at once. This cannot be undone.")
             : _ ("Approving sends the money at once, and cannot be undone.");
}

void
cpt_payment_decide_async (CptDesk *desk, const char *id, const char *user_id, CptDecision decision,
                          CptPaymentChecks *checks, GAsyncReadyCallback callback, gpointer user_data)
{
  const Sending sending = { .decision = decision,
                            .user_id = g_strdup (user_id),
                            .checks = checks != NULL ? cpt_record_copy (checks) : NULL };

  cpt_payment_review_decision_async (desk, id, user_id, decision, NULL, reviewed_cb,
                                     begin (desk, &sending, callback, user_data));
}

CptPayment *
cpt_payment_send_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_payment_send_finish), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

CptReview *
cpt_payment_send_get_review (GAsyncResult *result)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_payment_send_finish), NULL);
  return ((const Sending *) g_task_get_task_data (G_TASK (result)))->review;
}
