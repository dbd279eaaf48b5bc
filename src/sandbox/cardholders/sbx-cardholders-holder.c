/* A holder, who may see them, and their accounts, cards, features and issuer. */

#include "sandbox/cardholders/sbx-cardholders-private.h"

static gboolean
is_associated (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  const char *role =
      g_str_has_prefix (request->path, SBX_CH_BASE "/beneficiarys/") ? "BENEFACTOR" : "ACCOUNTHOLDER";

  SBX_FOR_EACH (association, sbx_json_get (user, "associations"))
    if (sbx_json_is (association, "accountHolder/id", request->params[0]) &&
        sbx_json_is (association, "userAssociationRole", role) &&
        sbx_json_is (association, "userAssociationStatus", "ACTIVE") &&
        sbx_json_is (association, "accountHolderAssociationStatus", "ACTIVE"))
      return TRUE;
  return FALSE;
}

static JsonNode *
find_feature (JsonNode *holder, const char *code)
{
  SBX_FOR_EACH (feature, sbx_json_get (holder, "features"))
    if (sbx_json_is (feature, "accountHolderFeatureCode", code))
      return feature;
  return NULL;
}

JsonNode *
sbx_ch_require_holder (SbxRequest *request, const char *feature)
{
  g_autoptr (JsonNode) holder = sbx_ch_load_holder (request->sandbox, request->params[0]);
  g_autofree char *code = g_strconcat ("ACCOUNTHOLDER-", feature, NULL);

  if (holder == NULL)
    sbx_ch_refuse_id (request, request->params[0]);
  else if (!is_associated (request))
    sbx_ch_fail (request, SOUP_STATUS_FORBIDDEN, SBX_CH_FORBIDDEN, NULL,
                 "The user has no active association in this role");
  else if (cpt_json_get_int (find_feature (holder, code), "featureStatus", 0) != 0)
    sbx_ch_fail (request, SOUP_STATUS_FORBIDDEN, SBX_CH_FORBIDDEN, NULL, "The feature is disabled");
  else
    return g_steal_pointer (&holder);
  return NULL;
}

void
sbx_ch_get_holder (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, NULL);

  if (holder != NULL)
    sbx_reply_json (request, SOUP_STATUS_OK, sbx_json_get (holder, "profile"));
}

void
sbx_ch_get_accounts (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, "ACCOUNTS");
  g_autoptr (JsonNode) found = cpt_json_new_array ();

  if (holder == NULL)
    return;
  SBX_FOR_EACH (account, sbx_json_get (holder, "accounts"))
    {
      cpt_json_set (account, "balanceAvailable",
                    sbx_ch_amount (cpt_json_get_int (account, "balance", 0), account));
      cpt_json_remove (account, "balance");
      if (sbx_ch_query_equals (request, "accountType", account, "accountType") &&
          sbx_ch_query_within (request, "name", account, "name"))
        cpt_json_add (found, cpt_json_copy (account));
    }
  if (request->params[1] != NULL)
    sbx_ch_reply_one_or_all (request, sbx_json_get (holder, "accounts"), request->params[1]);
  else
    sbx_ch_reply_sorted (request, found, "name");
}

void
sbx_ch_get_cards (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, "CARDS");

  if (holder == NULL)
    return;
  SBX_FOR_EACH (card, sbx_json_get (holder, "cards"))
    cpt_json_remove (card, "number");
  sbx_ch_reply_one_or_all (request, sbx_json_get (holder, "cards"), request->params[1]);
}

void
sbx_ch_put_card (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, "CARDS");
  JsonNode *card =
      holder != NULL ? sbx_ch_require (request, sbx_json_get (holder, "cards"), request->params[1]) : NULL;
  JsonNode *active = sbx_json_get (request->json, "active");

  if (card == NULL || sbx_ch_require_body (request) == NULL)
    return;
  if (active == NULL || json_node_get_value_type (active) != G_TYPE_BOOLEAN)
    {
      sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, active == NULL ? SBX_CH_MISSING : SBX_CH_INVALID,
                   "active", "A boolean is required");
      return;
    }
  cpt_json_set (card, "active", cpt_json_copy (active));
  sbx_ch_save_holder (request->sandbox, holder);
  sbx_ch_get_cards (request);
}

void
sbx_ch_get_card_number (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, "CARDS");
  JsonNode *card =
      holder != NULL ? sbx_ch_require (request, sbx_json_get (holder, "cards"), request->params[1]) : NULL;
  g_autoptr (JsonNode) reply = sbx_json ("{'cardNumber':%s}", sbx_json_get_string (card, "number"));

  if (card != NULL)
    sbx_reply_json (request, SOUP_STATUS_OK, reply);
}

void
sbx_ch_get_features (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, NULL);
  JsonNode *found = request->params[1] != NULL ? find_feature (holder, request->params[1])
                                               : sbx_json_get (holder, "features");

  if (found != NULL)
    sbx_reply_json (request, SOUP_STATUS_OK, found);
  else if (holder != NULL)
    sbx_reply_refusal (request, SOUP_STATUS_NOT_FOUND, "No such feature");
}

void
sbx_ch_get_issuers (SbxRequest *request)
{
  g_autoptr (JsonNode) issuers = cpt_json_new_array ();

  for (const SbxIssuer *issuer = sbx_ch_issuers; issuer < sbx_ch_issuers + SBX_CH_N_ISSUERS; issuer++)
    {
      g_autoptr (GTimeZone) zone = g_time_zone_new_identifier (issuer->zone);
      g_autoptr (GDateTime) now = zone != NULL ? g_date_time_new_now (zone) : g_date_time_new_now_utc ();

      cpt_json_add (issuers,
                    sbx_json ("{'id':%s,'name':%s,'localeId':%s,'timezone':{'id':%s,'currentUtcOffset':%S}}",
                              issuer->id, issuer->name, issuer->locale, issuer->zone,
                              g_date_time_format (now, "%:z")));
    }
  sbx_ch_reply_one_or_all (request, issuers, request->params[0]);
}
