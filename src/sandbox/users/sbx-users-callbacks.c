#include "sandbox/users/sbx-users-private.h"

#define QUEUE "users-callbacks"
#define MAX_LIMIT 100

static const char *const kyc_names[SBX_N_KYC_STATUSES] = {
  "Incomplete",  "Pending",  "Refused",           "Accepted",       "NomConforme",
  "Initialized", "Complete", "AwaitingExpertise", "FraudSuspicion", "Rejected",
};

void
sbx_users_emit (SbxSandbox *sandbox, JsonNode *payload)
{
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *now = sbx_format_time (sbx_now (), SBX_ZONED_TIME);
  g_autoptr (JsonNode) entry =
      sbx_json ("{'metadata':{'id':%s,'processDate':%s},'payload':%J,"
                "'response':{'pushDate':%s,'duration':'00:00:00','httpStatusCode':'200','body':''}}",
                id, now, payload, now);

  sbx_store_put (sandbox->store, QUEUE, id, entry);
  /* The queue is read from its oldest end, so a longer one would hide what is new. */
  sbx_store_trim (sandbox->store, QUEUE, MAX_LIMIT);
  sbx_push (sandbox, cpt_json_get_string (sandbox->settings, "callback-url"), cpt_json_get (entry, "payload"),
            id);
}

static void
emit_kyc (SbxSandbox *sandbox, const char *id, guint status)
{
  sbx_users_emit (sandbox, sbx_json ("{'type':'4','appUserId':%s,'status':%s}", id, kyc_names[status]));
}

void
sbx_users_seed_callbacks (SbxSandbox *sandbox)
{
  CptDate month = cpt_date_add_months (sbx_world_today (sandbox->world), -1);
  const SbxPerson *refused = sbx_world_get (sandbox->world, SBX_KYC_REFUSED);

  sbx_users_emit (sandbox,
                  sbx_json ("{'type':'28','year':%S,'month':%S,'filename':%S}",
                            g_strdup_printf ("%u", cpt_date_year (month)),
                            g_strdup_printf ("%u", cpt_date_month (month)), sbx_users_archive_name (month)));
  emit_kyc (sandbox, refused->user_id, refused->kyc);
}

void
sbx_users_list_callbacks (SbxRequest *request)
{
  g_autoptr (JsonNode) queue = sbx_store_list (request->store, QUEUE);
  g_autoptr (JsonNode) page = cpt_json_new_array ();
  gboolean removes = g_strcmp0 (sbx_request_query (request, "remove"), "true") == 0;
  gint64 limit = MAX_LIMIT;

  if (!sbx_request_query_int (request, "limit", 1, MAX_LIMIT, &limit))
    {
      sbx_users_fail (request, SBX_USERS_BAD_VALUE);
      return;
    }
  for (guint i = 0; i < MIN (limit, cpt_json_get_length (queue)); i++)
    {
      JsonNode *entry = cpt_json_get_item (queue, i);

      cpt_json_add (page, json_node_ref (entry));
      if (removes)
        sbx_store_delete (request->store, QUEUE, cpt_json_get_string (entry, "metadata/id"));
    }
  sbx_reply_json (request, SOUP_STATUS_OK, page);
}

void
sbx_users_add_callback (SbxRequest *request)
{
  if (sbx_request_object (request) == NULL)
    {
      sbx_users_fail (request, SBX_USERS_BAD_REQUEST);
      return;
    }
  sbx_users_emit (request->sandbox, json_node_ref (request->json));
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

void
sbx_users_decide_kyc (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_user_require (request);
  gint64 status = cpt_json_get_int (request->json, "status", -1);

  if (user == NULL)
    return;
  if (status < 0 || status >= SBX_N_KYC_STATUSES)
    {
      sbx_users_fail (request, SBX_USERS_BAD_VALUE);
      return;
    }
  cpt_json_set_int (user, "KycStatus", status);
  sbx_user_save (request->sandbox, user);
  emit_kyc (request->sandbox, request->params[0], status);
  sbx_users_reply (request, SOUP_STATUS_OK, user);
}
