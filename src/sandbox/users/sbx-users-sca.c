/* Strong authentication: a request waits for the customer, and callback 36 tells how it ended. */

#include "sandbox/users/sbx-users-private.h"

#define LIFETIME_MS (5 * 60 * 1000)
#define STEPS_TO_ANSWER 2
#define TERMS "{\"card\":true,\"partner\":true,\"account\":true}"

static JsonNode *
make_header (const char *user_id, const char *status)
{
  return sbx_json ("{'AuthenticationId':%S,'AppUserId':%s,'RequestDate':%S,'Status':%s,'Reason':null}",
                   g_uuid_string_random (), user_id, sbx_format_time (sbx_now (), SBX_ZONED_TIME), status);
}

/* @change: (nullable): NULL for the acceptance of the terms. */
static void
ask_customer (SbxRequest *request, SbxUsersCode precheck, JsonNode *change)
{
  gboolean passed = precheck == SBX_USERS_OK;
  g_autoptr (JsonNode) header = make_header (request->params[0], passed ? "Pending" : "Failed");
  g_autoptr (JsonNode) reply =
      sbx_json ("{'Header':%j,'Payload':%J}", header, passed ? NULL : sbx_users_error (precheck));
  g_autoptr (JsonNode) waiting =
      sbx_json ("{'Header':%j,'change':%j,'since':%l}", header, change, sbx_now ());

  if (passed)
    sbx_store_put (request->store, SBX_USERS_WAITING, cpt_json_get_string (header, "AuthenticationId"),
                   waiting);
  sbx_users_reply (request, passed ? SOUP_STATUS_ACCEPTED : sbx_users_status (precheck), reply);
}

void
sbx_users_update_strongly (SbxRequest *request)
{
  g_autoptr (JsonNode) trial = sbx_user_load (request->sandbox, request->params[0]);
  SbxUsersCode code = sbx_users_check_body (request);

  if (code == SBX_USERS_OK)
    code = sbx_user_change (request->sandbox, trial, request->json);
  ask_customer (request, code, code == SBX_USERS_OK ? request->json : NULL);
}

static SbxUsersCode
check_terms (SbxRequest *request)
{
  static const char *const names[] = { "cardCgu", "partnerCgu", "accountCgu" };
  g_autoptr (JsonNode) user = sbx_user_load (request->sandbox, request->params[0]);

  if (user == NULL)
    return SBX_USERS_NOT_FOUND;
  if (cpt_json_get_int (user, "Status", 0) == SBX_STATUS_CLOSED)
    return SBX_USERS_NOT_ALLOWED;
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_strcmp0 (cpt_json_get_string (request->json, names[i]), "true") != 0)
      return cpt_json_get (request->json, names[i]) == NULL ? SBX_USERS_MISSING : SBX_USERS_BAD_VALUE;
  return sbx_users_check_body (request);
}

void
sbx_users_accept_terms (SbxRequest *request)
{
  g_autoptr (JsonNode) terms = sbx_json (TERMS);
  SbxUsersCode code = check_terms (request);

  if (cpt_json_get_boolean (request->sandbox->settings, "agent-partner", FALSE))
    ask_customer (request, code, NULL);
  else if (code != SBX_USERS_OK)
    sbx_users_fail (request, code);
  else
    sbx_users_reply (request, SOUP_STATUS_OK, terms);
}

/* The user may have changed since the request was checked. */
static SbxUsersCode
carry_out (SbxSandbox *sandbox, const char *user_id, JsonNode *change)
{
  g_autoptr (JsonNode) user = sbx_user_load (sandbox, user_id);
  SbxUsersCode code = sbx_user_change (sandbox, user, change);

  if (code == SBX_USERS_OK)
    sbx_user_save (sandbox, user);
  return code;
}

/* @reason: (nullable): NULL when the customer confirmed. */
static void
conclude (SbxSandbox *sandbox, JsonNode *waiting, const char *reason)
{
  JsonNode *header = cpt_json_get (waiting, "Header"), *change = cpt_json_get (waiting, "change");
  SbxUsersCode code = reason == NULL && change != NULL
                          ? carry_out (sandbox, cpt_json_get_string (header, "AppUserId"), change)
                          : SBX_USERS_OK;
  g_autoptr (JsonNode) error = code != SBX_USERS_OK ? sbx_users_error (code) : NULL;
  g_autofree char *now = sbx_format_time (sbx_now (), SBX_ZONED_TIME);
  guint status = reason != NULL ? SOUP_STATUS_UNAUTHORIZED : SOUP_STATUS_OK;

  sbx_store_delete (sandbox->store, SBX_USERS_WAITING, cpt_json_get_string (header, "AuthenticationId"));
  cpt_json_set_int (header, "Type", 36);
  cpt_json_set_string (header, "AuthenticationResultDate", now);
  cpt_json_set_string (header, "RequestProcessDate", now);
  cpt_json_set_int (header, "RequestResponseCode", error != NULL ? sbx_users_status (code) : status);
  cpt_json_set_string (header, "Status", reason == NULL && error == NULL ? "Succeeded" : "Failed");
  cpt_json_set_string (header, "Reason", error != NULL ? "FAILED" : reason);
  sbx_users_emit (sandbox,
                  sbx_json ("{'Header':%j,'Payload':%S}", header,
                            error != NULL ? cpt_json_print (error)
                                          : g_strdup (reason == NULL && change == NULL ? TERMS : "")));
}

void
sbx_users_tick (SbxSandbox *sandbox)
{
  g_autoptr (JsonNode) list = sbx_store_list (sandbox->store, SBX_USERS_WAITING);

  SBX_FOR_EACH (waiting, list)
    {
      gint64 since = cpt_json_get_int (waiting, "since", 0);
      gboolean refuses = g_strcmp0 (cpt_json_get_string (waiting, "Header/AppUserId"),
                                    sbx_world_get (sandbox->world, SBX_IN_DEBT)->user_id) == 0;

      if (sbx_is_due (sandbox, since, STEPS_TO_ANSWER))
        conclude (sandbox, waiting, refuses ? "CANCELED" : NULL);
      else if (sbx_now () - since > LIFETIME_MS)
        conclude (sandbox, waiting, "TIMEOUT");
    }
}

void
sbx_users_answer_authentication (SbxRequest *request)
{
  g_autoptr (JsonNode) list = sbx_store_list (request->store, SBX_USERS_WAITING);

  SBX_FOR_EACH (waiting, list)
    {
      if (g_strcmp0 (request->params[0], cpt_json_get_string (waiting, "Header/AuthenticationId")) == 0 ||
          g_strcmp0 (request->params[0], cpt_json_get_string (waiting, "Header/AppUserId")) == 0)
        {
          conclude (request->sandbox, waiting, request->data);
          sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
          return;
        }
    }
  sbx_reply_refusal (request, SOUP_STATUS_NOT_FOUND, "No such authentication is waiting");
}
