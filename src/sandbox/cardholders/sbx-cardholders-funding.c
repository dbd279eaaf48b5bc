/* Fundings. The last four digits of the card that pays decide their fate. */

#include "sandbox/cardholders/sbx-cardholders-private.h"

#include "core/cpt-money.h"

#define HALF_APPROVED "0051"

static const struct
{
  const char *last4, *result, *side, *code, *message;
} declines[] = {
  { "0002", "DECLINED-CREDITDEBITCARD", "declineReasons/creditDebitCard", "51", "Insufficient funds" },
  { "0069", "DECLINED-ISSUER", "declineReasons/issuer", "LOAD-LIMIT", "The monthly load limit is reached" },
};

static gboolean
refuse (SbxRequest *request, int code, const char *field, const char *message)
{
  return sbx_ch_fail (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, code, field, message);
}

static gboolean
read_amount (SbxRequest *request, JsonNode *account, CptMoney *amount)
{
  const char *currency = sbx_json_get_string (account, "currencyCodeAlpha3");
  g_autofree char *text = cpt_json_dup_text (sbx_json_get (request->json, "amount"), NULL);
  gint64 unit = sbx_json_is (account, "currencyCodeAlpha3", "XXX") ? 1 : 100;

  if (account == NULL)
    return refuse (request, 4000, "accountId", "Not an account of this holder");
  if (!sbx_json_is (account, "rules/accessLevel", "FULL"))
    return refuse (request, 4002, "accountId", "The account is view-only");
  if (!sbx_json_is (account, "currencyCodeNumeric",
                    sbx_json_get_string (request->json, "amountCurrencyCodeNumeric")))
    return refuse (request, 4003, "amountCurrencyCodeNumeric", "Not the account's currency");
  if (text == NULL || sbx_json_get_string (request->json, "amount") != NULL)
    return sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, text == NULL ? SBX_CH_MISSING : SBX_CH_INVALID,
                        "amount", "A number is required");
  if (!cpt_money_from_decimal (text, currency, amount, NULL))
    return sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, 3501, "amount", "Too many decimals");
  if (amount->minor < unit * cpt_json_get_int (account, "rules/loadAmountMin", 0) ||
      amount->minor > unit * cpt_json_get_int (account, "rules/loadAmountMax", 0))
    return refuse (request, 4004, "amount", "The amount is out of range");
  return TRUE;
}

static gboolean
check_security_code (SbxRequest *request, JsonNode *card)
{
  const char *code = sbx_ch_require_text (request, card, "securityCode");

  if (code == NULL)
    return FALSE;
  return g_regex_match_simple ("^[0-9]{3,4}$", code, G_REGEX_DOLLAR_ENDONLY, 0) ||
         refuse (request, 4008, "securityCode", "Invalid security code");
}

/* Returns: (transfer full) (nullable): the last four digits of the card in the body. */
static char *
read_typed_card (SbxRequest *request)
{
  JsonNode *card = sbx_json_get (request->json, "paymentMethod/creditDebitCard");
  const char *number = sbx_json_get_string (card, "number");
  g_autoptr (JsonNode) address = NULL;

  if (!sbx_ch_check_card (request, card) || !check_security_code (request, card))
    return NULL;
  address = sbx_ch_read_address (request, sbx_json_get (request->json, "paymentMethod/billingAddress"));
  return address != NULL ? g_strdup (number + strlen (number) - 4) : NULL;
}

/* Returns: (transfer full) (nullable): the last four digits of the card in the path. */
static char *
read_saved_card (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *card = sbx_ch_require (request, sbx_json_get (user, "savedCards"), request->params[1]);

  return g_strdup (sbx_json_get_string (card, "referenceValue"));
}

void
sbx_ch_fund (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, "FUNDINGS");
  JsonNode *body = holder != NULL ? sbx_ch_require_body (request) : NULL;
  JsonNode *account =
      sbx_ch_find (sbx_json_get (holder, "accounts"), sbx_json_get_string (body, "accountId"));
  g_autofree char *last4 = NULL;
  CptMoney amount = { 0 };

  if (body == NULL || sbx_ch_require_text (request, body, "accountId") == NULL ||
      sbx_ch_require_text (request, body, "amountCurrencyCodeNumeric") == NULL ||
      !read_amount (request, account, &amount))
    return;
  last4 = request->params[1] != NULL ? read_saved_card (request) : read_typed_card (request);
  if (last4 == NULL)
    return;
  if (g_str_equal (last4, HALF_APPROVED))
    amount.minor /= 2;

  g_autoptr (JsonNode) reply =
      sbx_json ("{'result':'APPROVED','authorizationCode':null,'amount':%J,'amountCurrencyCodeNumeric':%j,"
                "'accountId':%j,'transactionId':null,'declineReasons':{'issuer':[],'creditDebitCard':[]}}",
                sbx_ch_amount (amount.minor, account), sbx_json_get (account, "currencyCodeNumeric"),
                sbx_json_get (account, "id"));
  for (guint i = 0; i < G_N_ELEMENTS (declines); i++)
    if (g_str_equal (last4, declines[i].last4))
      {
        cpt_json_set_string (reply, "result", declines[i].result);
        cpt_json_add (
            sbx_json_get (reply, declines[i].side),
            sbx_json ("{'code':%s,'message':%s,'field':null}", declines[i].code, declines[i].message));
      }
  if (sbx_json_is (reply, "result", "APPROVED"))
    {
      const char *id = sbx_json_get_string (
          sbx_ch_post_entry (holder, account, "ADDVALUE", amount.minor, sbx_now () / 1000), "id");

      cpt_json_set_string (reply, "transactionId", id);
      cpt_json_set (reply, "authorizationCode",
                    sbx_json ("%S", g_strdup_printf ("%06u", sbx_pick (g_str_hash (id), 1, 1000000))));
      sbx_ch_save_holder (request->sandbox, holder);
    }
  sbx_reply_json (request, SOUP_STATUS_CREATED, reply);
}
