#include "services/payments/cpt-payments-replies.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/payments/cpt-payment.h"

/* Returns: (transfer full) (nullable): the reply as it came, unless it is about another payment. */
static CptPayment *
read_payment (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (CptPayment) payment = cpt_reply_read_record (reply, CPT_TYPE_PAYMENT, error);

  if (payment == NULL)
    return NULL;

  g_autofree char *id = cpt_payment_normalize_id (cpt_record_get_text (payment, "id"));
  cpt_record_set_text (payment, "id", id);
  if (*id != '\0' && cpt_record_has (request->context, "id") && !cpt_record_is (request->context, "id", id))
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service answered about another payment."));
      return NULL;
    }
  return g_steal_pointer (&payment);
}

static CptPayment *
add_to_context (CptPayment *told, const CptRequest *request)
{
  CptPayment *payment = cpt_record_copy (request->context);

  cpt_payment_absorb (payment, told);
  cpt_record_set_list (payment, "timeline", NULL);
  return payment;
}

gpointer
cpt_payments_read_start (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (CptPayment) told = read_payment (reply, request, error);

  if (told == NULL)
    return NULL;
  if (!cpt_record_has (told, "id") &&
      !(cpt_record_has (request->context, "id") && cpt_record_has (told, "creditor-country")))
    return cpt_reply_lacks_record (error);
  reply->target = g_strdup (cpt_record_get_text (told, "id"));
  cpt_payment_forget_status (told);
  return add_to_context (told, request);
}

static gboolean
is_empty (const CptReply *reply)
{
  return reply->status == SOUP_STATUS_NO_CONTENT ||
         (reply->json != NULL && JSON_NODE_HOLDS_OBJECT (reply->json) &&
          json_object_get_size (json_node_get_object (reply->json)) == 0);
}

gpointer
cpt_payments_read_decision (CptReply *reply, const CptRequest *request, GError **error)
{
  /* The reply describes a transfer, and a rejection makes none. */
  if (cpt_payment_get_status (CPT_PAYMENT (request->context)) == CPT_PAYMENT_REJECTED && is_empty (reply))
    return cpt_record_copy (request->context);

  g_autoptr (CptPayment) told = read_payment (reply, request, error);
  if (told == NULL)
    return NULL;
  if (!cpt_record_has (told, "id") && !cpt_record_has (told, "transaction-id"))
    return cpt_reply_lacks_record (error);
  reply->reference = g_strdup (cpt_record_get_text (told, "transaction-id"));
  cpt_payment_forget_status (told);
  return add_to_context (told, request);
}

gpointer
cpt_payments_read_state (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (CptPayment) told = read_payment (reply, request, error);

  if (told == NULL)
    return NULL;
  /* A bare "status" is also what a gateway's error page has. */
  if (!cpt_record_has (told, "status") ||
      (!cpt_record_has (told, "id") && cpt_json_get (cpt_record_get_source (told), "value") == NULL))
    return cpt_reply_lacks_record (error);
  cpt_record_set_text (told, "id", cpt_record_get_text (request->context, "id"));
  cpt_record_set_text (told, "user-id", cpt_record_get_text (request->context, "user-id"));
  return g_steal_pointer (&told);
}

static char *
describe_refusal (guint status, const CptRequest *request)
{
  const char *id = cpt_record_get_text (request->context, "id");

  if (status == SOUP_STATUS_NOT_FOUND && request->intent == NULL &&
      cpt_record_has (request->context, "user-id"))
    return g_strdup_printf (
        _ ("The service has no payment %s for customer %s. Check the id and the customer number."), id,
        cpt_record_get_text (request->context, "user-id"));
  if (status == SOUP_STATUS_NOT_FOUND && id != NULL)
    return g_strdup_printf (_ ("The service has no payment %s."), id);
  if (status == SOUP_STATUS_CONFLICT && g_str_equal (request->method, "PUT"))
    return g_strdup (_ (
        "A payment with this id already exists, so the request was probably answered. Look the payment up instead."));
  if (status == SOUP_STATUS_FORBIDDEN && g_str_equal (request->method, "PATCH"))
    return g_strdup (_ ("The customer is not allowed to make this payment."));
  if (status == SOUP_STATUS_UNPROCESSABLE_ENTITY)
    return g_strdup (_ ("The bank cannot process this payment."));
  return NULL;
}

void
cpt_payments_explain_error (const CptReply *reply, const CptRequest *request, GError *error)
{
  g_autofree char *code = cpt_json_dup_text (reply->json, "code");
  g_autofree char *text = cpt_text_clean (cpt_json_get_string (reply->json, "message"));
  g_autofree char *refusal = describe_refusal (reply->status, request);

  if (refusal != NULL)
    cpt_text_replace (&error->message, refusal);
  cpt_error_set_detail (error, CPT_DETAIL_SERVICE_CODE, code);
  cpt_error_set_detail (error, CPT_DETAIL_SERVICE_TEXT, text);
  if (reply->status == SOUP_STATUS_CONFLICT && g_str_equal (request->method, "PUT"))
    cpt_error_set_detail (error, CPT_DETAIL_FIELD, "id");
  /* The service has no table of codes: only its text names a ceiling or a missing creditor. */
  else if (error->code == CPT_ERROR_REFUSED && *text != '\0')
    {
      /* Translators: a whole sentence, then the service's own text */
      g_autofree char *message = g_strdup_printf (_ ("%s The service says: “%s”"), error->message, text);

      cpt_text_replace (&error->message, message);
    }
}

CptVerdict
cpt_payments_judge_read_back (CptClient *client, CptJournalEntry *entry, GObject *result, CptEnding *ending)
{
  /* This route says "Unknown" rather than 404, so a 404 comes from something else. */
  if (result == NULL)
    return CPT_VERDICT_UNDECIDED;

  CptPaymentStatus status = cpt_payment_get_status (CPT_PAYMENT (result));
  gboolean approves = cpt_record_is (entry, "action", "payment-approve");

  if (cpt_record_is (entry, "action", "payment-answer"))
    return status == CPT_PAYMENT_NOT_FOUND ? CPT_VERDICT_NOT_SEEN : CPT_VERDICT_SEEN;
  switch (status)
    {
    case CPT_PAYMENT_INITIAL:
      return CPT_VERDICT_NOT_SEEN;
    case CPT_PAYMENT_APPROVED:
    case CPT_PAYMENT_ACCEPTED:
    case CPT_PAYMENT_SETTLED:
    case CPT_PAYMENT_FAILED:
      return approves ? CPT_VERDICT_SEEN : CPT_VERDICT_IMPOSSIBLE;
    case CPT_PAYMENT_REJECTED:
      return approves ? CPT_VERDICT_IMPOSSIBLE : CPT_VERDICT_SEEN;
    case CPT_PAYMENT_CANCELED:
    case CPT_PAYMENT_EXPIRED:
      return CPT_VERDICT_IMPOSSIBLE;
    default:
      return CPT_VERDICT_UNDECIDED;
    }
}
