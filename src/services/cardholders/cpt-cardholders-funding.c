#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "services/cardholders/cpt-cardholders-private.h"
#include "services/cpt-services.h"

static void
append_reasons (GString *message, JsonNode *reasons, const CptRequest *request)
{
  for (guint i = 0; i < cpt_json_get_length (reasons); i++)
    {
      g_autofree char *text =
          cpt_cardholders_dup_safe_text (cpt_json_get_item (reasons, i), "message", request);
      g_autofree char *code = cpt_cardholders_dup_safe_text (cpt_json_get_item (reasons, i), "code", request);

      if (text != NULL && code != NULL)
        g_string_append_printf (message, "\n• %s (%s)", text, code);
      else if (text != NULL || code != NULL)
        g_string_append_printf (message, "\n• %s", text != NULL ? text : code);
    }
}

static void
report_decline (JsonNode *json, CptFundingResult result, const CptRequest *request, GError **error)
{
  g_autofree char *word = cpt_cardholders_dup_safe_text (json, "result", request);
  g_autofree char *code = g_ascii_strup (word, -1);
  g_autoptr (GString) message =
      g_string_new (result == CPT_FUNDING_DECLINED_BY_ISSUER
                        ? _ ("The funding was declined by the issuer’s rules. No money moved.")
                        : _ ("The card was declined. No money moved."));

  append_reasons (message, cpt_json_get (json, "declineReasons/issuer"), request);
  append_reasons (message, cpt_json_get (json, "declineReasons/creditDebitCard"), request);
  cpt_fail (error, CPT_ERROR_REFUSED, "%s", message->str);
  cpt_error_set_detail (*error, CPT_DETAIL_SERVICE_CODE, code);
}

/* A decline is a success reply too, and only its result tells them apart. */
static gpointer
read_receipt (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (CptFundingReceipt) receipt = cpt_reply_read_record (reply, CPT_TYPE_FUNDING_RECEIPT, error);

  if (receipt == NULL)
    return NULL;

  CptFundingResult result = cpt_funding_receipt_get_result (receipt);
  if (result == CPT_FUNDING_RESULT_OTHER)
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The reply does not say whether the funding was approved."));
      return NULL;
    }
  if (result != CPT_FUNDING_APPROVED)
    {
      report_decline (cpt_record_get_source (receipt), result, request, error);
      return NULL;
    }
  cpt_funding_receipt_complete (receipt, CPT_FUNDING (request->context));
  if (cpt_record_has (receipt, "amount"))
    reply->amount = *cpt_record_get_money (receipt, "amount");
  reply->target = g_strdup_printf ("%.*s/%s", (int) strcspn (request->intent->target, "/"),
                                   request->intent->target, cpt_record_get_text (receipt, "account-id"));
  reply->reference = g_strdup (cpt_record_get_text (receipt, "transaction-id"));
  return g_steal_pointer (&receipt);
}

static JsonNode *
make_body (CptFunding *funding)
{
  g_autofree char *amount = cpt_money_to_decimal (cpt_record_get_money (funding, "amount"));
  JsonNode *body = cpt_json_new_object ();

  cpt_json_set (body, "amount", cpt_json_new_decimal (amount));
  cpt_json_set_string (body, "amountCurrencyCodeNumeric",
                       cpt_record_get_text (cpt_record_get_record (funding, "account"), "currency-number"));
  cpt_json_set_string (body, "accountId", cpt_record_get_text (funding, "account-id"));
  if (!cpt_record_has (funding, "saved-card-id"))
    cpt_json_set (body, "paymentMethod", cpt_record_to_body (funding, CPT_FIELD_CREATE, CPT_DIALECT_MAIN));
  return body;
}

/* Tells one typed card from another by what a receipt would show. A digest of more could be searched for the
 * number. */
static char *
identify_typed_card (CptFunding *funding)
{
  const char *number = cpt_record_get_text (funding, "card-number");
  g_autofree char *shown = g_strdup_printf ("%s %d/%d", number + MAX (strlen (number), 4) - 4,
                                            (int) cpt_record_get_int (funding, "expiry-month"),
                                            (int) cpt_record_get_int (funding, "expiry-year") % 100);

  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, shown, -1);
}

static void
set_terms (CptIntent *intent, CptHolderScope *scope, CptFunding *funding)
{
  const char *card_id = cpt_record_get_text (funding, "saved-card-id");
  g_autofree char *typed_card = card_id == NULL ? identify_typed_card (funding) : NULL;

  intent->basis = cpt_prepaid_account_dup_basis (cpt_record_get_record (funding, "account"));
  intent->payer =
      g_strconcat ("holder ", cpt_text_skip_zeros (cpt_record_get_text (scope, "holder-id")), NULL);
  intent->needs_author = card_id == NULL;
  intent->terms = cpt_json_new_object ();
  cpt_json_set_string (intent->terms, "holder-id", cpt_record_get_text (scope, "holder-id"));
  cpt_json_set_string (intent->terms, "context-id", cpt_record_get_text (scope, "context-id"));
  cpt_json_set_string (intent->terms, "account-id", cpt_record_get_text (funding, "account-id"));
  cpt_json_set_string (intent->terms, "saved-card-id", card_id);
  cpt_json_set_string (intent->terms, "typed-card", typed_card);
}

void
cpt_cardholders_fund_async (CptCardholdersService *self, CptHolderScope *scope, CptDraft *draft,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  GError *error = NULL;

  if (!cpt_holder_scope_check_right (scope, CPT_RIGHT_FUNDING, &error) || !cpt_draft_check (draft, &error))
    {
      cpt_client_report_error (self, cpt_cardholders_fund_async, error, callback, user_data);
      return;
    }

  CptFunding *funding = cpt_payment_card_normalize (cpt_draft_get_record (draft));
  const char *account_id = cpt_record_get_text (funding, "account-id"),
             *card_id = cpt_record_get_text (funding, "saved-card-id");
  g_autoptr (CptRequest) request = cpt_cardholders_new_holder_request (
      "POST", scope, card_id != NULL ? "/fundings/creditdebitcard/%s" : "/fundings/creditdebitcard", card_id);
  g_autoptr (JsonNode) body = make_body (funding);
  g_autofree char *target = cpt_cardholders_make_target (scope, account_id);
  CptIntent *intent = cpt_request_make_change (request, "funding", target);

  intent->amount = *cpt_record_get_money (funding, "amount");
  intent->evidence = cpt_journal_evidence_of_request (target, &intent->amount);
  cpt_intent_claim (intent, "funding", account_id, NULL);
  set_terms (intent, scope, funding);
  cpt_request_set_json (request, "application/json", body);
  request->reader = read_receipt;
  request->context = G_OBJECT (funding);
  cpt_cardholders_send_change (self, request, cpt_cardholders_fund_async, NULL, callback, user_data);
}

CptFundingReceipt *
cpt_cardholders_fund_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_cardholders_fund_async, error);
}

CptPagedList *
cpt_cardholders_list_unknown_fundings (CptCardholdersService *self, CptHolderScope *scope,
                                       CptPrepaidAccount *account)
{
  g_autofree char *target = cpt_cardholders_make_target (scope, cpt_record_get_text (account, "id"));
  const CptJournalFilter filter = { .service = cpt_service_get_name (CPT_SERVICE_CARDHOLDERS),
                                    .target = target,
                                    .outcomes = 1 << CPT_OUTCOME_UNKNOWN };

  return cpt_journal_list (cpt_client_get_journal (self), &filter);
}
