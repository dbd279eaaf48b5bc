#include "services/payments/cpt-payments-service.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "services/cpt-basis.h"
#include "services/payments/cpt-payments-descriptor.h"
#include "services/payments/cpt-payments-replies.h"
#include "services/payments/cpt-proxy.h"

#define REPEAT_SECONDS (24 * 60 * 60)
#define USER_HEADER "Context-User-Id"

struct _CptPaymentsService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptPaymentsService, cpt_payments_service, CPT_TYPE_CLIENT)

/* @payment: (transfer full): what is known of it; it has no id before its creation. */
static CptRequest *
make_request (const char *method, const char *path, CptPayment *payment, CptReplyReader reader)
{
  CptRequest *request = cpt_request_new (method, path, cpt_record_get_text (payment, "id"));

  request->context = G_OBJECT (payment);
  request->reader = reader;
  return request;
}

CptPayment *
cpt_payment_foresee (gpointer form)
{
  /* It is sent as a number. */
  const char *originator = cpt_text_skip_zeros (cpt_record_get_text (form, "originator-id"));
  g_autoptr (JsonNode) saved = cpt_record_save (form);
  CptPayment *payment = cpt_record_restore (CPT_TYPE_PAYMENT, saved);
  g_autofree char *id = cpt_payment_normalize_id (cpt_record_get_text (payment, "id"));

  g_object_set (payment, "id", id, "status", "initial", "direction", "sent", "user-id", originator,
                "originator-id", originator, "own-iban", cpt_record_get_text (form, "debtor-iban"), NULL);
  return payment;
}

static CptIntent *
make_start (CptRequest *request, gpointer form, const char *action, const char *customer)
{
  g_autoptr (JsonNode) body = cpt_record_to_body (form, CPT_FIELD_CREATE, CPT_DIALECT_MAIN);
  CptIntent *intent = cpt_request_make_change (request, action, cpt_record_get_text (request->context, "id"));

  cpt_json_set_string (body, "debtor_account_identifier/type", "Iban");
  cpt_request_set_json (request, "application/json", body);
  intent->customer = g_strdup (customer);
  /* Enough to follow the payment if this process dies just after the reply. */
  intent->evidence = cpt_json_new_object ();
  cpt_json_set_string (intent->evidence, "originator",
                       cpt_record_get_text (request->context, "originator-id"));
  return intent;
}

/* Returns: (transfer full): one spelling for a phone, an e-mail address or a hash that is sent as it was
 * typed. */
static char *
identify_creditor (CptPaymentOrder *order)
{
  const char *value = cpt_record_get_text (order, "creditor-value");
  g_autofree char *country = cpt_payment_order_dup_country (order);
  char *proxy = cpt_proxy_is_plain (value) ? cpt_proxy_parse (value, country, NULL) : NULL;

  return proxy != NULL ? proxy : cpt_text_key (value);
}

void
cpt_payment_claim_retry (CptIntent *intent, const char *id)
{
  cpt_intent_claim (intent, "payment-retry", id, NULL);
  cpt_intent_refuse_repeat (
      intent, 0,
      g_error_new_literal (CPT_ERROR, CPT_ERROR_INVALID, _ ("This payment has already been started again.")));
}

void
cpt_payments_service_create_async (CptPaymentsService *self, CptPaymentOrder *order, const char *customer,
                                   gboolean may_repeat, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request =
      make_request ("POST", "/p2p_payments", cpt_payment_foresee (order), cpt_payments_read_start);
  CptIntent *intent = make_start (request, order, "payment-create", customer);
  const char *originator = cpt_record_get_text (request->context, "originator-id");
  g_autofree char *creditor = identify_creditor (order);
  const char *const spellings[] = { cpt_record_get_text (order, "creditor-value"), creditor };

  intent->amount = *cpt_record_get_money (order, "amount");
  if (cpt_record_has (order, "retry-of"))
    cpt_payment_claim_retry (intent, cpt_record_get_text (order, "retry-of"));

  g_autofree char *amount = cpt_money_to_decimal (&intent->amount);
  g_autofree char *shown = cpt_format_money (&intent->amount);
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      cpt_intent_claim (intent, "payment-terms", originator, spellings[i], amount, NULL);
      if (!may_repeat)
        cpt_intent_refuse_repeat (
            intent, REPEAT_SECONDS,
            g_error_new (
                CPT_ERROR, CPT_ERROR_UNCONFIRMED,
                _ ("A payment of %s between the same parties was already created in the last 24 hours."),
                shown));
    }
  cpt_client_fetch_async (self, request, cpt_payments_service_change_finish, NULL, callback, user_data);
}

/* @originator: (nullable): NULL for whoever answers. */
static void
claim_request (CptIntent *intent, const char *id, const char *originator, gboolean may_repeat)
{
  cpt_intent_claim (intent, "money-request", id, originator, NULL);
  if (!may_repeat)
    cpt_intent_refuse_repeat (intent, 0,
                              g_error_new_literal (CPT_ERROR, CPT_ERROR_UNCONFIRMED,
                                                   _ ("This money request was already answered.")));
}

void
cpt_payments_service_answer_async (CptPaymentsService *self, CptPaymentAnswer *answer, const char *customer,
                                   gboolean may_repeat, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request =
      make_request ("PUT", "/p2p_payments/%s", cpt_payment_foresee (answer), cpt_payments_read_start);
  g_autofree char *asked = cpt_payment_normalize_id (cpt_record_get_text (answer, "request-id"));
  CptIntent *intent = make_start (request, answer, "payment-answer", customer);

  cpt_intent_claim (intent, "payment-answer", intent->target, NULL);
  if (*asked != '\0')
    {
      cpt_request_add_query (request, "p2p_money_request_id", asked);
      claim_request (intent, asked, cpt_record_get_text (request->context, "originator-id"), may_repeat);
      /* Only an open request expects several payers. */
      if (cpt_record_is (answer, "origin", "request"))
        claim_request (intent, asked, NULL, may_repeat);
    }
  cpt_client_fetch_async (self, request, cpt_payments_service_change_finish, NULL, callback, user_data);
}

CptIntent *
cpt_payment_decision_intent_new (CptPayment *payment, CptDecision decision)
{
  g_autofree char *id = cpt_payment_normalize_id (cpt_record_get_text (payment, "id"));
  CptIntent *intent =
      cpt_intent_new (decision == CPT_DECISION_APPROVE ? "payment-approve" : "payment-reject", id);

  if (cpt_record_has (payment, "amount"))
    intent->amount = *cpt_record_get_money (payment, "amount");
  intent->customer = g_strdup (cpt_record_get_text (payment, "customer-id"));
  cpt_intent_claim (intent, "payment-decision", id, NULL);
  cpt_intent_refuse_repeat (
      intent, 0,
      g_error_new_literal (
          CPT_ERROR, CPT_ERROR_INVALID,
          _ ("Nothing was sent: the journal shows that this payment was already approved or rejected.")));
  return intent;
}

char *
cpt_payment_dup_basis (CptPayment *payment)
{
  static const char *const names[] = { "status",      "amount",        "originator-id",
                                       "debtor-iban", "creditor-iban", "counterparty-name",
                                       NULL };

  /* "Not found" is never stored, so a desk that cannot ask has no status at all. */
  return cpt_basis_new (payment,
                        cpt_payment_get_status (payment) == CPT_PAYMENT_NOT_FOUND ? names + 1 : names);
}

/* @checks: (nullable) */
static void
set_terms (CptIntent *intent, CptPayment *payment, CptPaymentChecks *checks)
{
  const char *originator = cpt_record_get_text (payment, "originator-id");

  intent->basis = cpt_payment_dup_basis (payment);
  intent->payer = g_strdup (originator != NULL ? cpt_text_skip_zeros (originator)
                                               : cpt_record_get_text (payment, "debtor-iban"));
  intent->terms = cpt_json_new_object ();
  cpt_json_set_string (intent->terms, "user-id", cpt_record_get_text (payment, "user-id"));
  cpt_json_set (intent->terms, "checks", checks != NULL ? cpt_record_save (checks) : cpt_json_new_object ());
}

void
cpt_payments_service_decide_async (CptPaymentsService *self, CptPayment *payment, CptDecision decision,
                                   CptPaymentChecks *checks, GAsyncReadyCallback callback, gpointer user_data)
{
  gboolean approves = decision == CPT_DECISION_APPROVE;
  CptPayment *decided = cpt_payment_new (cpt_record_get_text (payment, "id"));
  g_autoptr (CptRequest) request =
      make_request ("PATCH", "/p2p_payments/%s", decided, cpt_payments_read_decision);
  g_autoptr (JsonNode) body = approves && checks != NULL
                                  ? cpt_record_to_body (checks, CPT_FIELD_CREATE, CPT_DIALECT_MAIN)
                                  : cpt_json_new_object ();

  request->intent = cpt_payment_decision_intent_new (payment, decision);
  if (approves)
    set_terms (request->intent, payment, checks);
  cpt_record_set_text (decided, "status", approves ? "approved" : "rejected");
  cpt_intent_add_change (request->intent, "status", cpt_record_get_text (payment, "status"),
                         cpt_record_get_text (decided, "status"));
  cpt_json_set_string (body, "status", approves ? "Approved" : "Rejected");
  cpt_request_set_json (request, "application/json", body);
  cpt_client_fetch_async (self, request, cpt_payments_service_change_finish, NULL, callback, user_data);
}

CptPayment *
cpt_payments_service_change_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_payments_service_change_finish, error);
}

GType
cpt_payments_get_record_type (CptJournalEntry *entry)
{
  return CPT_TYPE_PAYMENT;
}

static CptRequest *
make_status_request (const char *id)
{
  return make_request ("GET", "/p2p_payments/%s/status", cpt_payment_new (id), cpt_payments_read_state);
}

void
cpt_payments_service_get_status_async (CptPaymentsService *self, const char *id, CptRequestFlags flags,
                                       GCancellable *cancellable, GAsyncReadyCallback callback,
                                       gpointer user_data)
{
  g_autoptr (CptRequest) request = make_status_request (id);

  request->flags = flags;
  cpt_client_fetch_async (self, request, cpt_payments_service_read_finish, cancellable, callback, user_data);
}

void
cpt_payments_service_get_details_async (CptPaymentsService *self, const char *id, const char *user_id,
                                        CptRequestFlags flags, GCancellable *cancellable,
                                        GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request =
      make_request ("GET", "/p2p_payments/%s", cpt_payment_new (id), cpt_payments_read_state);

  if (user_id == NULL)
    user_id = cpt_profile_get (cpt_client_get_profile (self), CPT_SERVICE_PAYMENTS, "user-id");
  request->flags = flags;
  cpt_record_set_text (request->context, "user-id", user_id);
  cpt_request_set_header (request, USER_HEADER, user_id != NULL ? user_id : "");
  cpt_client_fetch_async (self, request, cpt_payments_service_read_finish, cancellable, callback, user_data);
}

CptPayment *
cpt_payments_service_read_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_payments_service_read_finish, error);
}

static const char *
require_key (CptClient *client, const char *key, GError **error)
{
  const char *value = cpt_profile_get (cpt_client_get_profile (client), CPT_SERVICE_PAYMENTS, key);

  if (value == NULL)
    cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("The payments service needs the profile key “%s”."), key);
  return value;
}

static gboolean
sign_change (CptClient *client, CptRequest *request, GError **error)
{
  const char *channel = require_key (client, "channel", error);
  g_autofree char *upper = channel != NULL ? g_ascii_strup (channel, -1) : NULL;

  cpt_request_set_header (request, "Context-Acquisition-Channel", upper);
  cpt_request_set_header (request, "Context-User-Profile-Code", "L");
  return channel != NULL;
}

static gboolean
sign_details (CptClient *client, CptRequest *request, GError **error)
{
  const char *client_id = require_key (client, "client-id", error);
  const char *portal = client_id != NULL ? require_key (client, "portal-code", error) : NULL;

  if (portal == NULL)
    return FALSE;

  g_autofree char *two_digits = g_strconcat (strlen (portal) == 1 ? "0" : "", portal, NULL);
  cpt_request_set_header (request, "Context-Client-Id", client_id);
  cpt_request_set_header (request, "Context-Distribution-Portal-Code", two_digits);
  return cpt_record_has (request->context, "user-id") ||
         cpt_fail (
             error, CPT_ERROR_INVALID,
             _ ("Give the customer’s number: the service shows a payment only to its payer and its creditor."));
}

static gboolean
sign (CptClient *client, CptRequest *request, GError **error)
{
  if (request->intent != NULL)
    return sign_change (client, request, error);
  return !g_hash_table_contains (request->headers, USER_HEADER) || sign_details (client, request, error);
}

static gboolean
judge (CptReply *reply, const CptRequest *request, GError **error)
{
  if (CPT_CLIENT_CLASS (cpt_payments_service_parent_class)->judge (reply, request, error))
    return TRUE;
  cpt_payments_explain_error (reply, request, *error);
  return FALSE;
}

static CptRequest *
make_probe (CptClient *client)
{
  g_autofree char *id = g_uuid_string_random ();

  return make_status_request (id);
}

/* A lost creation has no id to ask about. */
static CptRequest *
make_read_back (CptClient *client, CptJournalEntry *entry)
{
  return cpt_record_has (entry, "target") ? make_status_request (cpt_record_get_text (entry, "target"))
                                          : NULL;
}

static void
cpt_payments_service_class_init (CptPaymentsServiceClass *klass)
{
  CptClientClass *client_class = CPT_CLIENT_CLASS (klass);

  client_class->service = CPT_SERVICE_PAYMENTS;
  client_class->token = CPT_SECRET_PAYMENTS_TOKEN;
  client_class->correlation_header = "Correlationid";
  client_class->sign = sign;
  client_class->judge = judge;
  client_class->make_probe = make_probe;
  client_class->make_read_back = make_read_back;
  client_class->judge_read_back = cpt_payments_judge_read_back;
}

static void
cpt_payments_service_init (CptPaymentsService *self)
{
}
