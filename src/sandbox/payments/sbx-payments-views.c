/* The two ways to read a payment. */

#include "sandbox/payments/sbx-payments-private.h"

static const struct
{
  const char *name, *display;
} statuses[] = {
  [SBX_PAYMENT_INITIAL] = { "Initial", "Awaiting" },
  [SBX_PAYMENT_APPROVED] = { "Approved", "Awaiting" },
  [SBX_PAYMENT_ACCEPTED] = { "Accepted", "Awaiting" },
  [SBX_PAYMENT_SETTLED] = { "Settled", "PaymentSettled" },
  [SBX_PAYMENT_FAILED] = { "Failed", "PaymentFailed" },
  [SBX_PAYMENT_REJECTED] = { "Rejected", "PaymentFailed" },
  [SBX_PAYMENT_CANCELED] = { "Canceled", "PaymentFailed" },
  [SBX_PAYMENT_EXPIRED] = { "Expired", "PaymentFailed" },
};

const char *
sbx_payment_status_name (SbxPaymentStatus status)
{
  return statuses[status].name;
}

static char *
format_instant (JsonNode *payment, const char *name)
{
  return sbx_format_utc (cpt_json_get_int (payment, name, 0));
}

static JsonNode *
describe_status (SbxSandbox *sandbox, JsonNode *payment)
{
  SbxPaymentStatus status = sbx_payment_get_status (payment);
  const char *failure = sbx_payment_get_failure (sandbox, payment);

  switch (status)
    {
    case SBX_PAYMENT_SETTLED:
      return sbx_json ("{'value':'Settled','at':%S,'originator_psp_reference':%S}",
                       format_instant (payment, "updated"),
                       sbx_payment_psp_reference (cpt_json_get_string (payment, "id")));
    case SBX_PAYMENT_FAILED:
      return sbx_json ("{'value':'Failed','at':%S,'failure_code':%s,'failure_reason':%S}",
                       format_instant (payment, "updated"), failure,
                       g_strconcat ("Transfer refused with reason ", failure, NULL));
    case SBX_PAYMENT_REJECTED:
      return sbx_json ("{'value':'Rejected','at':%S,'rejection_reason':'Unspecified'}",
                       format_instant (payment, "updated"));
    default:
      return sbx_json ("{'value':%s}", statuses[status].name);
    }
}

void
sbx_payments_show_status (SbxRequest *request)
{
  g_autoptr (JsonNode) payment = NULL;
  g_autoptr (JsonNode) reply = NULL;

  if (!sbx_payments_check_status (request))
    return;
  payment = sbx_payment_load (request->sandbox, request->params[0]);
  reply = payment != NULL ? describe_status (request->sandbox, payment) : sbx_json ("{'value':'Unknown'}");
  sbx_reply_json (request, SOUP_STATUS_OK, reply);
}

/* The service writes 51.1 and 300, not 51.10 and 300.00. */
static JsonNode *
format_amount (gint64 cents)
{
  g_autofree char *text = sbx_format_amount (cents, "EUR");

  if (cents % 10 == 0)
    text[strlen (text) - strlen (cents % 100 == 0 ? ".00" : "0")] = '\0';
  return cpt_json_new_decimal (text);
}

static JsonNode *
describe (SbxSandbox *sandbox, JsonNode *payment, gboolean for_payer)
{
  const SbxPerson *payer = sbx_world_find (sandbox->world, cpt_json_get_string (payment, "originator"));
  g_autoptr (JsonNode) debtor =
      payer != NULL ? sbx_creditor_new (payer) : sbx_json ("{'name':'Dominique P***','pro':false}");
  JsonNode *other = for_payer ? cpt_json_get (payment, "creditor") : debtor;
  SbxPaymentStatus status = sbx_payment_get_status (payment);
  const char *id = cpt_json_get_string (payment, "id");

  return sbx_json (
      "{'id':%s,'amount':%J,'currency':'EUR','title':%j,'message':%j,'created_at':%S,'updated_at':%S,'payment_reference':%S,"
      "'viewer_type':%s,'viewer_iban':%j,'status':{'value':%s,'display_value':%s},"
      "'counterparty_contact':{'display_name':%j,'proxy_value':%j,'pro':%j}}",
      id, format_amount (cpt_json_get_int (payment, "cents", 0)), cpt_json_get (payment, "title"),
      cpt_json_get (payment, "message"), format_instant (payment, "created"),
      format_instant (payment, "updated"),
      cpt_json_get_boolean (payment, "creditor/pro", FALSE)
          ? g_strdup_printf ("FACT-%07u", g_str_hash (id) % 10000000)
          : NULL,
      for_payer ? "Payer" : "Payee", cpt_json_get (payment, for_payer ? "iban" : "creditor/iban"),
      statuses[status].name, statuses[status].display, cpt_json_get (other, "name"),
      cpt_json_get (other, "proxy"), cpt_json_get (other, "pro"));
}

/* A payment shows only to its two parties. */
void
sbx_payments_show_details (SbxRequest *request)
{
  const char *viewer = sbx_request_header (request, "Context-User-Id");
  g_autoptr (JsonNode) payment = NULL;
  g_autoptr (JsonNode) reply = NULL;
  gboolean is_payer;

  if (!sbx_payments_check_details (request))
    return;
  payment = sbx_payment_load (request->sandbox, request->params[0]);
  is_payer = g_strcmp0 (viewer, cpt_json_get_string (payment, "originator")) == 0;
  if (!is_payer && g_strcmp0 (viewer, cpt_json_get_string (payment, "creditor/originator")) != 0)
    {
      sbx_reply_error (request, SOUP_STATUS_NOT_FOUND, "PAY0404",
                       "Ce client n'a aucun paiement de cet identifiant");
      return;
    }
  reply = describe (request->sandbox, payment, is_payer);
  sbx_reply_json (request, SOUP_STATUS_OK, reply);
}
