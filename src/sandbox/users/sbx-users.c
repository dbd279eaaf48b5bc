#include "sandbox/users/sbx-users-private.h"

static void
show_user (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_user_require (request);

  if (user != NULL)
    sbx_users_reply (request, SOUP_STATUS_OK, user);
}

static void
show_balance (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_user_require (request);
  g_autoptr (JsonNode) balance =
      sbx_json ("{'AppUserId':%s,'Amount':%j,'DebtBalance':%j,'AccountingBalanceAmount':%j}",
                request->params[0], cpt_json_get (user, "Amount"), cpt_json_get (user, "DebtBalance"),
                cpt_json_get (user, "AccountingBalanceAmount"));

  if (user != NULL)
    sbx_users_reply (request, SOUP_STATUS_OK, balance);
}

static void
refuse (SbxRequest *request, guint status, const char *message)
{
  g_autoptr (JsonNode) error = sbx_users_error (SBX_USERS_TECHNICAL);

  cpt_json_set_string (error, "ErrorMessage", message);
  sbx_users_reply (request, status, error);
}

static void
expire (SbxRequest *request)
{
  sbx_users_fail (request, SBX_USERS_TOKEN_EXPIRED);
}

static const SbxRoute routes[] = {
  { "POST", SBX_USERS_TOKEN_PATH, sbx_users_issue_token },
  { "GET", "/v1.1/users", sbx_users_list },
  { "POST", "/v1.1/users", sbx_users_create },
  { "GET", "/v1.1/users/*", show_user },
  { "PUT", "/v1.1/users/*", sbx_users_update },
  { "GET", "/v1.1/users/*/balance", show_balance },
  { "GET", "/v1.1/users/*/statement", sbx_users_send_statement },
  { "GET", "/v1.1/users/*/sct", sbx_users_list_transfers },
  { "GET", "/v1.1/users/*/cardoperations", sbx_users_list_card_operations },
  { "GET", "/v1.1/users/*/bankaccounts", sbx_users_list_bank_accounts },
  { "PUT", "/sca/v1.1/users/*", sbx_users_update_strongly },
  { "POST", "/sca/v1.1/users/*/cgu", sbx_users_accept_terms },
  { "POST", "/sca/v2.0/users/*/cgu", sbx_users_accept_terms },
  { "GET", "/v2.0/webhooks", sbx_users_list_callbacks },
  { NULL },
};

static const SbxRoute controls[] = {
  { "POST", "/expire-tokens", sbx_users_expire_tokens },
  { "GET", "/authentications", sbx_list_collection, SBX_USERS_WAITING },
  { "POST", "/authentications/*/confirm", sbx_users_answer_authentication },
  { "POST", "/authentications/*/refuse", sbx_users_answer_authentication, "CANCELED" },
  { "POST", "/authentications/*/expire", sbx_users_answer_authentication, "TIMEOUT" },
  { "POST", "/callbacks", sbx_users_add_callback },
  { "POST", "/kyc/*", sbx_users_decide_kyc },
  { NULL },
};

static const char *const secrets[] = { "users-client-secret", "users-token", NULL };

const SbxService sbx_users_service = {
  .name = "users",
  .base = "/api",
  .profile = "token-url={url}/api" SBX_USERS_TOKEN_PATH "\nclient-id=" SBX_USERS_CLIENT
             "\nagent-partner={agent-partner}\n",
  .secrets = secrets,
  .ignores_case = TRUE,
  .routes = routes,
  .controls = controls,
  .authorize = sbx_users_authorize,
  .refuse = refuse,
  .expire = expire,
  .seed = sbx_users_seed_callbacks,
  .tick = sbx_users_tick,
};
