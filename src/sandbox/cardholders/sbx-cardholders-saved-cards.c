/* The user's saved cards, which can pay for fundings. */

#include "sandbox/cardholders/sbx-cardholders-private.h"

static const struct
{
  const char *prefix, *type, *names[2];
} brands[] = {
  { "^3[47]", "AMEX", { "American Express", "American Express" } },
  { "^35", "JCB", { "JCB", "JCB" } },
  { "^4", "VISA", { "Visa", "Visa" } },
  { "^(5[1-5]|2[2-7])", "MASTERCARD", { "Mastercard", "Mastercard" } },
  { "^(6011|65)", "DISCOVER", { "Discover", "Discover" } },
  { "", "UNKNOWN", { "Other", "Otra" } },
};

static JsonNode *
name_type (SbxRequest *request, JsonNode *card)
{
  for (guint i = 0; i < G_N_ELEMENTS (brands); i++)
    if (sbx_json_is (card, "creditDebitCard/type", brands[i].type))
      cpt_json_set_string (card, "creditDebitCard/typeName", brands[i].names[sbx_ch_wants_spanish (request)]);
  return card;
}

void
sbx_ch_get_payment_methods (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  g_autoptr (JsonNode) found = cpt_json_new_array ();

  SBX_FOR_EACH (card, sbx_json_get (user, "savedCards"))
    {
      cpt_json_remove (card, "creditDebitCard");
      cpt_json_remove (card, "billingAddress");
      cpt_json_set_string (card, "paymentMethodType", "CREDITDEBITCARD");
      if (sbx_ch_query_equals (request, "paymentMethodType", card, "paymentMethodType") &&
          sbx_ch_query_equals (request, "validState", card, "validState"))
        cpt_json_add (found, cpt_json_copy (card));
    }
  sbx_ch_reply_sorted (request, found, "referenceName");
}

void
sbx_ch_get_saved_cards (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *cards = sbx_json_get (user, "savedCards");

  SBX_FOR_EACH (card, cards)
    name_type (request, card);
  if (request->params[0] == NULL)
    sbx_ch_reply_sorted (request, cards, "referenceName");
  else
    sbx_ch_reply_one_or_all (request, cards, request->params[0]);
}

/* Writes what both a creation and a replacement may set. */
static gboolean
write_saved_card (SbxRequest *request, JsonNode *user, JsonNode *card)
{
  const char *given = sbx_ch_require_text (request, request->json, "referenceName");
  g_autofree char *name = cpt_text_clean (given);

  if (given == NULL)
    return FALSE;
  if (*name == '\0' || g_utf8_strlen (name, -1) > 40)
    return sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_INVALID, "referenceName",
                        "From 1 to 40 characters");
  SBX_FOR_EACH (other, sbx_json_get (user, "savedCards"))
    if (other != card && sbx_json_is (other, "referenceName", name))
      return sbx_ch_fail (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, 4001, "referenceName",
                          "The name is in use");

  JsonNode *address = sbx_ch_read_address (request, sbx_json_get (request->json, "billingAddress"));
  if (address == NULL)
    return FALSE;
  cpt_json_set_string (card, "referenceName", name);
  cpt_json_set (card, "billingAddress", address);
  return TRUE;
}

void
sbx_ch_post_saved_card (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  const char *number = sbx_json_get_string (request->json, "creditDebitCard/number");
  guint brand = 0;

  if (sbx_ch_require_body (request) == NULL ||
      !sbx_ch_check_card (request, sbx_json_get (request->json, "creditDebitCard")))
    return;
  while (!g_regex_match_simple (brands[brand].prefix, number, 0, 0))
    brand++;

  const char *last4 = number + strlen (number) - 4;
  g_autoptr (JsonNode) card = sbx_json (
      "{'id':%S,'referenceValue':%s,'validState':'OK','creditDebitCard':{'type':%s,'numberLast4':%s}}",
      sbx_ch_next_id (request->sandbox), last4, brands[brand].type, last4);
  if (!write_saved_card (request, user, card))
    return;
  cpt_json_add (sbx_json_get (user, "savedCards"), cpt_json_copy (card));
  sbx_ch_save_user (request, user);
  sbx_reply_json (request, SOUP_STATUS_CREATED, name_type (request, card));
}

void
sbx_ch_put_saved_card (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *card = sbx_ch_require (request, sbx_json_get (user, "savedCards"), request->params[0]);

  if (card == NULL || sbx_ch_require_body (request) == NULL || !write_saved_card (request, user, card))
    return;
  sbx_ch_save_user (request, user);
  sbx_reply_json (request, SOUP_STATUS_OK, name_type (request, card));
}

void
sbx_ch_delete_saved_card (SbxRequest *request)
{
  sbx_ch_delete_owned (request, "savedCards");
}
