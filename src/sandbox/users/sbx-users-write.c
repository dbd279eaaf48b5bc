/* Creating, editing, blocking and closing. */

#include "sandbox/users/sbx-users-private.h"

#define TRANSFER_LIMIT 1000000

SbxUsersCode
sbx_users_check_body (SbxRequest *request)
{
  gboolean is_json =
      sbx_request_has_type (request, SBX_USERS_TYPE) || sbx_request_has_type (request, "application/json");

  return is_json && sbx_request_object (request) != NULL ? SBX_USERS_OK : SBX_USERS_BAD_REQUEST;
}

void
sbx_users_create (SbxRequest *request)
{
  const char *id = cpt_json_get_string (request->json, "AppUserId");
  SbxUsersCode code = sbx_users_check_body (request);
  g_autoptr (JsonNode) user = NULL;
  g_autofree char *name = NULL;
  g_autofree char *escaped = NULL;

  if (code == SBX_USERS_OK)
    code = sbx_users_check_identity (request->sandbox, request->json);
  if (code == SBX_USERS_OK)
    {
      user = sbx_user_new (request->sandbox, id, cpt_json_get_string (request->json, "CountryCode"));
      code = sbx_user_apply_profile (request->sandbox, user, request->json, TRUE);
    }
  if (code != SBX_USERS_OK)
    {
      sbx_users_fail (request, code);
      return;
    }
  name = g_strjoin (" ", cpt_json_get_string (user, "Profile/FirstName"),
                    cpt_json_get_string (user, "Profile/LastName"), NULL);
  cpt_json_set_string (cpt_json_get_item (cpt_json_get (user, "SubAccounts"), 0), "DisplayName", name);
  sbx_user_save (request->sandbox, user);
  escaped = g_uri_escape_string (id, NULL, FALSE);
  sbx_reply_header (request, "Location", "%s/v1.1/users/%s", request->service->base, escaped);
  sbx_users_reply (request, SOUP_STATUS_CREATED, user);
}

/* The remaining money leaves for the user's own bank. */
static SbxUsersCode
close_user (JsonNode *user)
{
  gint64 balance = cpt_json_get_int (user, "Amount", 0);

  if (balance > 0 && cpt_json_get (user, "BankAccounts") == NULL)
    return SBX_USERS_NO_BANK_ACCOUNT;
  if (balance > TRANSFER_LIMIT)
    return SBX_USERS_TRANSFER_LIMIT;
  if (cpt_json_get_int (user, "Id", 0) == SBX_FIRST_INVENTED_ID + SBX_AT_YEARLY_LIMIT)
    return SBX_USERS_YEARLY_LIMIT;
  cpt_json_set_int (user, "Amount", 0);
  cpt_json_set_int (user, "AccountingBalanceAmount", 0);
  cpt_json_set (user, "Profile", cpt_json_new_object ());
  cpt_json_set (user, "SubAccounts", cpt_json_new_array ());
  cpt_json_set_string (user, "BankAccounts", NULL);
  cpt_json_set_string (user, "CBCards", NULL);
  cpt_json_set_string (user, "Company", NULL);
  return SBX_USERS_OK;
}

static SbxUsersCode
change_status (JsonNode *user, gint64 status)
{
  if (status != SBX_STATUS_OK && status != SBX_STATUS_BLOCKED && status != SBX_STATUS_CLOSED)
    return SBX_USERS_BAD_VALUE;
  /* Only the provider lifts its own freeze. */
  if (cpt_json_get_int (user, "Status", 0) == SBX_STATUS_FROZEN)
    return SBX_USERS_NOT_ALLOWED;
  cpt_json_set_int (user, "Status", status);
  return status == SBX_STATUS_CLOSED ? close_user (user) : SBX_USERS_OK;
}

SbxUsersCode
sbx_user_change (SbxSandbox *sandbox, JsonNode *user, JsonNode *body)
{
  gboolean has_status = cpt_json_get (body, "Status") != NULL;
  SbxUsersCode code;

  if (user == NULL)
    return SBX_USERS_NOT_FOUND;
  if (cpt_json_get_int (user, "Status", 0) == SBX_STATUS_CLOSED)
    return SBX_USERS_NOT_ALLOWED;
  if (!has_status && cpt_json_get (body, "Profile") == NULL)
    return SBX_USERS_MISSING;
  code = sbx_user_apply_profile (sandbox, user, body, FALSE);
  return code == SBX_USERS_OK && has_status ? change_status (user, cpt_json_get_int (body, "Status", -1))
                                            : code;
}

static gboolean
needs_strong_authentication (SbxRequest *request, JsonNode *user)
{
  return cpt_json_get_boolean (request->sandbox->settings, "agent-partner", FALSE) &&
         cpt_json_get (request->json, "Profile") != NULL &&
         cpt_json_get_int (user, "KycStatus", 0) == SBX_KYC_STATUS_ACCEPTED;
}

void
sbx_users_update (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_user_load (request->sandbox, request->params[0]);
  gint64 status = cpt_json_get_int (request->json, "Status", -1);
  SbxUsersCode code = sbx_users_check_body (request);

  if (code == SBX_USERS_OK)
    code = needs_strong_authentication (request, user)
               ? SBX_USERS_NOT_ALLOWED
               : sbx_user_change (request->sandbox, user, request->json);
  if (code == SBX_USERS_OK)
    {
      sbx_user_save (request->sandbox, user);
      sbx_users_reply (request, SOUP_STATUS_OK, user);
    }
  /* Blocking and unblocking answer every error with 401. */
  else if (status == SBX_STATUS_OK || status == SBX_STATUS_BLOCKED)
    sbx_users_fail_with (request, SOUP_STATUS_UNAUTHORIZED, code);
  else
    sbx_users_fail (request, code);
}
