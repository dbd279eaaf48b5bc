#include "sandbox/accounts/sbx-accounts-private.h"

#define SWITCHES "accounts-switches"

static const SbxResource resources[] = {
  { "partyAccount", "PartyAccount", "PartyAccount", SBX_HAS_STATE | SBX_IS_BILLED },
  { "billingAccount", "BillingAccount", "PartyAccount",
    SBX_HAS_STATE | SBX_IS_BILLED | SBX_ADMIN_CREATES | SBX_ADMIN_PATCHES },
  { "settlementAccount", "SettlementAccount", "PartyAccount",
    SBX_HAS_STATE | SBX_IS_BILLED | SBX_ADMIN_CREATES | SBX_ADMIN_PATCHES },
  { "financialAccount", "FinancialAccount", "Account", SBX_HAS_STATE | SBX_ADMIN_CREATES },
  { "billingCycleSpecification", "BillingCycleSpecification", "Cycle", SBX_ADMIN_CREATES },
  { "billFormat", "BillFormat", "Setting", SBX_ADMIN_CREATES | SBX_ADMIN_PATCHES },
  { "billPresentationMedia", "BillPresentationMedia", "Setting", SBX_ADMIN_CREATES | SBX_ADMIN_PATCHES },
};

static const char *const switch_names[] = {
  "page-cap",
  "partial-content",
  "range-error",
  "no-total",
  "ignore-paging",
  "ignore-filters",
  "no-merge-patch",
  "empty-patch-reply",
  "not-admin",
  "one-seat",
  NULL,
};

gboolean
sbx_accounts_is_v4 (SbxRequest *request)
{
  return g_str_has_prefix (request->path, SBX_ACCOUNTS_BASE "/v4/");
}

void
sbx_accounts_refuse (SbxRequest *request, guint status, const char *message)
{
  g_autoptr (JsonNode) error =
      sbx_accounts_is_v4 (request)
          ? sbx_json ("{'code':%S,'reason':%s,'message':%s}", g_strdup_printf ("%u", status),
                      soup_status_get_phrase (status), message)
          : sbx_json ("{'code':%d,'reason':%d,'message':%s}", status, status, message);

  sbx_reply_json (request, status, error);
}

const SbxResource *
sbx_accounts_require_resource (SbxRequest *request)
{
  for (guint i = 0; i < G_N_ELEMENTS (resources); i++)
    if (g_str_equal (resources[i].name, request->params[0]))
      return &resources[i];
  sbx_accounts_refuse (request, SOUP_STATUS_NOT_FOUND, "No such resource");
  return NULL;
}

JsonNode *
sbx_accounts_require_document (SbxRequest *request, const SbxResource *resource)
{
  JsonNode *document =
      resource != NULL ? sbx_store_get (request->store, resource->name, request->params[1]) : NULL;

  if (resource != NULL && document == NULL)
    sbx_accounts_refuse (request, SOUP_STATUS_NOT_FOUND, "Nothing has this id");
  return document;
}

gint64
sbx_accounts_get_switch (SbxRequest *request, const char *name)
{
  g_autoptr (JsonNode) value = sbx_store_get (request->store, SWITCHES, name);

  return cpt_json_get_int (value, NULL, cpt_json_get_boolean (value, NULL, FALSE));
}

static void
change_switches (SbxRequest *request)
{
  JsonNode *changes = sbx_request_object (request);
  g_autoptr (GList) names = changes != NULL ? json_object_get_members (json_node_get_object (changes)) : NULL;

  for (GList *name = names; name != NULL; name = name->next)
    if (!g_strv_contains (switch_names, name->data))
      {
        sbx_reply_error (request, SOUP_STATUS_BAD_REQUEST, name->data, "No such setting");
        return;
      }
  for (GList *name = names; name != NULL; name = name->next)
    sbx_store_put (request->store, SWITCHES, name->data,
                   json_object_get_member (json_node_get_object (changes), name->data));
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

/* Version 4 comes first, or "v4" would be taken for a resource. */
static const SbxRoute routes[] = {
  { "POST", "/v4/hub", sbx_accounts_register },
  { "DELETE", "/v4/hub/*", sbx_accounts_unregister },
  { "GET", "/v4/*", sbx_accounts_list },
  { "POST", "/v4/*", sbx_accounts_create },
  { "GET", "/v4/*/*", sbx_accounts_retrieve },
  { "PATCH", "/v4/*/*", sbx_accounts_patch },
  { "DELETE", "/v4/*/*", sbx_accounts_delete },
  { "POST", "/hub", sbx_accounts_register },
  { "DELETE", "/hub/*", sbx_accounts_unregister },
  { "GET", "/*", sbx_accounts_list },
  { "POST", "/*", sbx_accounts_create },
  { "GET", "/*/*", sbx_accounts_retrieve },
  { "PATCH", "/*/*", sbx_accounts_patch },
  { "DELETE", "/*/*", sbx_accounts_delete },
  { NULL },
};

static const SbxRoute controls[] = {
  { "POST", "/settings", change_switches },
  { "GET", "/listeners", sbx_list_collection, SBX_ACCOUNTS_LISTENERS },
  { NULL },
};

static const char *const secrets[] = { "accounts-token", NULL };

const SbxService sbx_accounts_service = {
  .name = "accounts",
  .base = SBX_ACCOUNTS_BASE,
  .profile = "dialect=r17\n",
  .secrets = secrets,
  .routes = routes,
  .controls = controls,
  .refuse = sbx_accounts_refuse,
  .seed = sbx_accounts_seed,
};
