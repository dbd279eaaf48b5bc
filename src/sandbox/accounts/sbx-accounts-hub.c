#include "sandbox/accounts/sbx-accounts-private.h"

static const struct
{
  const char *r17, *v4;
} event_names[] = {
  [SBX_EVENT_CREATION] = { "CreationNotification", "CreateEvent" },
  [SBX_EVENT_ATTRIBUTE] = { "AttributeValueChangeNotification", "AttributeValueChangeEvent" },
  [SBX_EVENT_STATE] = { "StateChangeNotification", "StateChangeEvent" },
  [SBX_EVENT_REMOVAL] = { "RemoveNotification", "DeleteEvent" },
};

void
sbx_accounts_register (SbxRequest *request)
{
  const char *callback = sbx_json_get_string (request->json, "callback");
  g_autoptr (JsonNode) listeners = sbx_store_list (request->store, SBX_ACCOUNTS_LISTENERS);

  if (!sbx_is_loopback_url (callback))
    {
      sbx_accounts_refuse (request, SOUP_STATUS_BAD_REQUEST,
                           "callback must be an http address on this machine");
      return;
    }
  if (cpt_json_get_length (listeners) > 0 && sbx_accounts_get_switch (request, "one-seat"))
    {
      sbx_accounts_refuse (request, SOUP_STATUS_CONFLICT, "Another listener is registered");
      return;
    }

  g_autofree char *id =
      g_strdup_printf ("%" G_GINT64_FORMAT, sbx_store_next (request->store, SBX_ACCOUNTS_LISTENERS));
  g_autoptr (JsonNode) listener = sbx_json ("{'id':%s,'callback':%s}", id, callback);

  cpt_json_set_string (listener, "query", sbx_json_get_string (request->json, "query"));
  sbx_reply_header (request, "Location", "%s/%s", request->path, id);
  sbx_reply_json (request, SOUP_STATUS_CREATED, listener);
  cpt_json_set (listener, "v4", cpt_json_new_boolean (sbx_accounts_is_v4 (request)));
  sbx_store_put (request->store, SBX_ACCOUNTS_LISTENERS, id, listener);
}

void
sbx_accounts_unregister (SbxRequest *request)
{
  if (sbx_store_delete (request->store, SBX_ACCOUNTS_LISTENERS, request->params[0]))
    sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
  else
    sbx_accounts_refuse (request, SOUP_STATUS_NOT_FOUND, "No such listener");
}

/* As on one real server, a query is "eventType=A;eventType=B", and the default leaves billing accounts out.
 */
static gboolean
is_wanted (JsonNode *listener, const char *type)
{
  const char *query = cpt_json_get_string (listener, "query");
  g_auto (GStrv) terms = query != NULL && *query != '\0' ? g_strsplit (query, ";", -1) : NULL;
  g_autofree char *term = g_strconcat ("eventType=", type, NULL);

  return terms != NULL ? g_strv_contains ((const char *const *) terms, term)
                       : !g_str_has_prefix (type, "BillingAccount");
}

void
sbx_accounts_publish (SbxRequest *request, const SbxResource *resource, SbxAccountEvent event,
                      JsonNode *document)
{
  gboolean is_change = event == SBX_EVENT_ATTRIBUTE || event == SBX_EVENT_STATE;

  /* Only financial accounts announce their creation and removal. */
  if (!(resource->flags & SBX_HAS_STATE) || (!is_change && (resource->flags & SBX_IS_BILLED)))
    return;

  g_autoptr (JsonNode) listeners = sbx_store_list (request->store, SBX_ACCOUNTS_LISTENERS);
  g_autofree char *id =
      g_strdup_printf ("%05" G_GINT64_FORMAT, sbx_store_next (request->store, "accounts-event"));

  SBX_FOR_EACH (listener, listeners)
    {
      gboolean v4 = cpt_json_get_boolean (listener, "v4", FALSE);
      g_autofree char *type =
          g_strconcat (resource->type, v4 ? event_names[event].v4 : event_names[event].r17, NULL);
      g_autoptr (JsonNode) body =
          sbx_json ("{'eventId':%s,'eventTime':%S,'eventType':%s,%s:{%s:%J}}", id,
                    sbx_format_time (sbx_now (), SBX_ZONED_TIME), type, v4 ? "payload" : "event",
                    resource->name, sbx_accounts_present (document, resource, v4));

      if (is_wanted (listener, type))
        sbx_push (request->sandbox, cpt_json_get_string (listener, "callback"), body, NULL);
    }
}
