#include "sandbox/cardholders/sbx-cardholders-private.h"

static const SbxRoute routes[] = {
  { "GET", "/accountholders/*", sbx_ch_get_holder },
  { "GET", "/accountholders/*/accounts", sbx_ch_get_accounts },
  { "GET", "/accountholders/*/accounts/*", sbx_ch_get_accounts },
  { "GET", "/accountholders/*/accounts/*/transactions", sbx_ch_get_transactions },
  { "GET", "/accountholders/*/transactions", sbx_ch_get_transactions },
  { "GET", "/accountholders/*/images", sbx_ch_get_holder_images },
  { "GET", "/accountholders/*/images/*", sbx_ch_get_holder_images },
  { "POST", "/accountholders/*/fundings/creditdebitcard", sbx_ch_fund },
  { "POST", "/accountholders/*/fundings/creditdebitcard/*", sbx_ch_fund },
  { "GET", "/accountholders/*/cards", sbx_ch_get_cards },
  { "GET", "/accountholders/*/cards/*", sbx_ch_get_cards },
  { "PUT", "/accountholders/*/cards/*", sbx_ch_put_card },
  { "GET", "/accountholders/*/cards/*/cardnumber", sbx_ch_get_card_number },
  { "GET", "/accountholders/*/features", sbx_ch_get_features },
  { "GET", "/accountholders/*/features/*", sbx_ch_get_features },
  { "GET", "/beneficiarys/*", sbx_ch_get_holder },
  { "GET", "/beneficiarys/*/accounts", sbx_ch_get_accounts },
  { "GET", "/beneficiarys/*/accounts/*", sbx_ch_get_accounts },
  { "GET", "/beneficiarys/*/accounts/*/transactions", sbx_ch_get_transactions },
  { "GET", "/beneficiarys/*/transactions", sbx_ch_get_transactions },
  { "GET", "/beneficiarys/*/images", sbx_ch_get_holder_images },
  { "GET", "/beneficiarys/*/images/*", sbx_ch_get_holder_images },
  { "POST", "/beneficiarys/*/fundings/creditdebitcard", sbx_ch_fund },
  { "POST", "/beneficiarys/*/fundings/creditdebitcard/*", sbx_ch_fund },
  { "GET", "/issuers", sbx_ch_get_issuers },
  { "GET", "/issuers/*", sbx_ch_get_issuers },
  { "GET", "/issuers/*/graphicalassets", sbx_ch_get_assets },
  { "GET", "/paymentmethods", sbx_ch_get_payment_methods },
  { "GET", "/paymentmethods/creditdebitcards", sbx_ch_get_saved_cards },
  { "POST", "/paymentmethods/creditdebitcards", sbx_ch_post_saved_card },
  { "GET", "/paymentmethods/creditdebitcards/*", sbx_ch_get_saved_cards },
  { "PUT", "/paymentmethods/creditdebitcards/*", sbx_ch_put_saved_card },
  { "DELETE", "/paymentmethods/creditdebitcards/*", sbx_ch_delete_saved_card },
  { "GET", "/user", sbx_ch_get_user },
  { "PUT", "/user", sbx_ch_put_user },
  { "GET", "/userassociations", sbx_ch_get_associations },
  { "POST", "/userassociations", sbx_ch_post_association },
  { "GET", "/userassociations/*", sbx_ch_get_associations },
  { "PATCH", "/userassociations/*", sbx_ch_patch_association },
  { "DELETE", "/userassociations/*", sbx_ch_delete_association },
  { "GET", "/images", sbx_ch_get_own_images },
  { "POST", "/images", sbx_ch_upload_image },
  { "PUT", "/images/*", sbx_ch_upload_image },
  { "DELETE", "/images/*", sbx_ch_delete_image },
  /* These stand for a public picture server. */
  { "GET", SBX_CH_PICTURES "/holders/*/*", sbx_ch_get_portrait },
  { "GET", SBX_CH_PICTURES "/issuers/*", sbx_ch_get_logo },
  { "GET", SBX_CH_PICTURES "/uploads/*", sbx_ch_get_upload },
  { NULL },
};

static void
refuse (SbxRequest *request, guint status, const char *message)
{
  sbx_ch_fail (request, status, status == SOUP_STATUS_NOT_FOUND ? SBX_CH_NOT_FOUND : (int) status, NULL,
               message);
}

static gboolean
authorize (SbxRequest *request)
{
  if (g_str_has_prefix (request->path, SBX_CH_BASE SBX_CH_PICTURES "/"))
    return TRUE;
  if (!sbx_request_require_token (request) || !sbx_ch_check_language (request))
    return FALSE;
  if (g_str_has_prefix (request->path, SBX_CH_BASE "/issuers"))
    return TRUE;
  if (sbx_request_header (request, "userContextId") == NULL)
    return sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_MISSING, "userContextId",
                        "The header is missing");

  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  return user != NULL ||
         sbx_ch_fail (request, SOUP_STATUS_FORBIDDEN, SBX_CH_FORBIDDEN, "userContextId", "No such user");
}

static const char *const secrets[] = { "cardholders-token", NULL };

const SbxService sbx_cardholders_service = {
  .name = "cardholders",
  .base = SBX_CH_BASE,
  .profile = "user-context-id=686\n",
  .secrets = secrets,
  .routes = routes,
  .authorize = authorize,
  .refuse = refuse,
};
