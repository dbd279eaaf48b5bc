/* Creating a payment, answering a money request, and deciding. */

#include "sandbox/payments/sbx-payments-private.h"

#define CEILING_CENTS 1500000

static void
cannot_process (SbxRequest *request, const char *message)
{
  sbx_reply_error (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, "EXT0000", message);
}

static void
start (SbxRequest *request, const char *id, JsonNode *terms, gboolean tells_iban)
{
  g_autofree char *originator = cpt_json_dup_text (request->json, "originator_id");
  g_autoptr (JsonNode) payment =
      sbx_payment_new (id, originator, cpt_json_get_string (request->json, "debtor_account_identifier/value"),
                       terms, sbx_now ());
  g_autoptr (JsonNode) reply =
      sbx_json ("{'id':%s,'creditor_account_country_code':%j}", id, cpt_json_get (terms, "creditor/country"));

  if (tells_iban)
    cpt_json_set_string (reply, "creditor_account", cpt_json_get_string (terms, "creditor/iban"));
  sbx_payment_move (request->sandbox, payment, SBX_PAYMENT_INITIAL, sbx_now ());
  sbx_reply_json (request, SOUP_STATUS_CREATED, reply);
}

static void
create (SbxRequest *request)
{
  g_autofree char *id = g_uuid_string_random ();
  g_autoptr (JsonNode) terms = NULL;
  JsonNode *body = request->json;
  gint64 cents = 0;

  if (!sbx_payments_check_creation (request, &cents))
    return;
  terms = sbx_json ("{'cents':%l,'title':%j,'message':%j,'creditor':%J}", cents, sbx_json_get (body, "title"),
                    sbx_json_get (body, "message"),
                    sbx_creditor_find (request->sandbox,
                                       cpt_json_get_string (body, "creditor_account_identifier/type"),
                                       cpt_json_get_string (body, "creditor_account_identifier/value")));
  if (cpt_json_get (terms, "creditor") == NULL)
    cannot_process (request, "Le bénéficiaire ne figure pas dans l'annuaire");
  else
    start (request, id, terms, FALSE);
}

static void
answer (SbxRequest *request)
{
  const char *asked = sbx_request_query (request, "p2p_money_request_id");
  g_autofree char *id = g_ascii_strdown (request->params[0], -1);
  g_autoptr (JsonNode) terms = asked != NULL ? sbx_store_get (request->store, SBX_MONEY_REQUESTS, asked)
                                             : sbx_payments_open_request (request->sandbox);

  if (!sbx_payments_check_answer (request))
    return;
  if (sbx_store_has (request->store, SBX_PAYMENTS, id))
    sbx_reply_error (request, SOUP_STATUS_CONFLICT, "PAY0409", "Un paiement porte déjà cet identifiant");
  else if (terms == NULL)
    cannot_process (request, "La demande d'argent est inconnue ou a déjà reçu une réponse");
  else
    {
      if (sbx_json_is (terms, "origin", "P2PRequest"))
        sbx_store_delete (request->store, SBX_MONEY_REQUESTS, asked);
      start (request, id, terms, TRUE);
    }
}

static gboolean
may_pay (SbxSandbox *sandbox, JsonNode *payment)
{
  const SbxPerson *payer = sbx_world_find (sandbox->world, cpt_json_get_string (payment, "originator"));

  return cpt_json_get_int (payment, "cents", 0) <= CEILING_CENTS &&
         (payer == NULL || payer->status == SBX_STATUS_OK);
}

static void
decide (SbxRequest *request)
{
  gboolean approves = g_strcmp0 (cpt_json_get_string (request->json, "status"), "Approved") == 0;
  g_autoptr (JsonNode) payment = NULL;

  if (!sbx_payments_check_decision (request))
    return;
  payment = sbx_payment_load (request->sandbox, request->params[0]);
  if (payment == NULL)
    sbx_reply_error (request, SOUP_STATUS_NOT_FOUND, "PAY0404", "Aucun paiement ne porte cet identifiant");
  else if (sbx_payment_get_status (payment) != SBX_PAYMENT_INITIAL)
    cannot_process (request, "Ce paiement n'attend plus de décision");
  else if (approves && !may_pay (request->sandbox, payment))
    sbx_reply_error (request, SOUP_STATUS_FORBIDDEN, "PAY0403",
                     "Le compte du client ou son plafond interdit ce paiement");
  else
    {
      g_autoptr (JsonNode) reply = sbx_json (
          "{'id':%j,'lcl_transaction_id':%S}", cpt_json_get (payment, "id"),
          approves ? g_strdup_printf ("VIRINST%09d", (int) sbx_store_next (request->store, SBX_PAYMENTS))
                   : NULL);

      sbx_payment_move (request->sandbox, payment, approves ? SBX_PAYMENT_APPROVED : SBX_PAYMENT_REJECTED,
                        sbx_now ());
      sbx_reply_json (request, SOUP_STATUS_OK, reply);
    }
}

static void
advance_all (SbxRequest *request)
{
  g_autoptr (JsonNode) list = sbx_store_list (request->store, SBX_PAYMENTS);

  SBX_FOR_EACH (payment, list)
    sbx_payment_advance (request->sandbox, payment);
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

static void
abandon (SbxRequest *request)
{
  g_autoptr (JsonNode) payment = sbx_payment_load (request->sandbox, request->params[0]);

  if (payment == NULL || sbx_payment_get_status (payment) != SBX_PAYMENT_INITIAL)
    {
      sbx_reply_refusal (request, SOUP_STATUS_NOT_FOUND, "No such payment is waiting");
      return;
    }
  sbx_payment_move (request->sandbox, payment,
                    g_str_equal (request->data, "cancel") ? SBX_PAYMENT_CANCELED : SBX_PAYMENT_EXPIRED,
                    sbx_now ());
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

static void
refuse (SbxRequest *request, guint status, const char *message)
{
  g_autofree char *code = g_strdup_printf ("TEC%04u", status);

  if (status == SOUP_STATUS_UNAUTHORIZED)
    sbx_reply_json (request, status, NULL);
  else
    sbx_reply_error (request, status, code, message);
}

static const SbxRoute routes[] = {
  { "POST", "/p2p_payments", create },
  { "PUT", "/p2p_payments/*", answer },
  { "PATCH", "/p2p_payments/*", decide },
  { "GET", "/p2p_payments/*", sbx_payments_show_details },
  { "GET", "/p2p_payments/*/status", sbx_payments_show_status },
  { NULL },
};

static const SbxRoute controls[] = {
  { "GET", "/seeded", sbx_payments_list_seeded },
  { "GET", "/all", sbx_list_collection, SBX_PAYMENTS },
  { "GET", "/money-requests", sbx_list_collection, SBX_MONEY_REQUESTS },
  { "POST", "/advance", advance_all },
  { "POST", "/*/cancel", abandon, "cancel" },
  { "POST", "/*/expire", abandon, "expire" },
  { NULL },
};

static const char *const secrets[] = { "payments-token", NULL };

const SbxService sbx_payments_service = {
  .name = "payments",
  .base = "/wero",
  .profile = "channel=IN\nclient-id=backoffice\nportal-code=08\nuser-id=6000000001\nproxy-hash=hmac-sha256\n",
  .secrets = secrets,
  .routes = routes,
  .controls = controls,
  .refuse = refuse,
  .seed = sbx_payments_seed,
};
