#include "sandbox/accounts/sbx-accounts-private.h"

#define FIRST_ID 1000

static gboolean
require_admin (SbxRequest *request, gboolean is_reserved)
{
  if (!is_reserved || !sbx_accounts_get_switch (request, "not-admin"))
    return TRUE;
  sbx_accounts_refuse (request, SOUP_STATUS_FORBIDDEN, "Reserved for administrators");
  return FALSE;
}

/* Returns: (transfer full) (nullable): the body as it is kept; NULL once refused. */
static JsonNode *
require_body (SbxRequest *request, const SbxResource *resource, gboolean is_patch)
{
  gboolean is_merge = is_patch && sbx_request_has_type (request, "application/merge-patch+json") &&
                      !sbx_accounts_get_switch (request, "no-merge-patch");

  if (!is_merge && !sbx_request_has_type (request, "application/json"))
    {
      sbx_accounts_refuse (request, SOUP_STATUS_UNSUPPORTED_MEDIA_TYPE, "Send application/json");
      return NULL;
    }

  g_autoptr (JsonNode) body = sbx_request_object (request) != NULL ? cpt_json_copy (request->json) : NULL;
  g_autofree char *fault = body != NULL
                               ? sbx_accounts_take_in (body, resource, sbx_accounts_is_v4 (request), is_patch)
                               : g_strdup ("The body must be a JSON object");
  if (fault == NULL)
    return g_steal_pointer (&body);
  sbx_accounts_refuse (request, SOUP_STATUS_BAD_REQUEST, fault);
  return NULL;
}

static void
stamp (JsonNode *document, const SbxResource *resource)
{
  g_autofree char *now = sbx_format_time (sbx_now (), SBX_ZONED_TIME);

  if (resource->flags & SBX_HAS_STATE)
    cpt_json_set_string (document, "lastModified", now);
}

static void
reply_with (SbxRequest *request, guint status, const SbxResource *resource, JsonNode *document)
{
  g_autoptr (JsonNode) shown = sbx_accounts_present (document, resource, sbx_accounts_is_v4 (request));

  sbx_reply_json (request, status, shown);
}

/* @value: (transfer full) */
static void
set_default (JsonNode *document, const char *path, JsonNode *value)
{
  if (sbx_json_get (document, path) == NULL)
    cpt_json_set (document, path, value);
  else
    json_node_unref (value);
}

void
sbx_accounts_insert (SbxStore *store, const char *collection, JsonNode *document)
{
  g_autofree char *id = g_strdup_printf ("%" G_GINT64_FORMAT, FIRST_ID + sbx_store_next (store, "account"));
  g_autofree char *href = g_strjoin ("/", SBX_ACCOUNTS_BASE, collection, id, NULL);

  cpt_json_set_string (document, "id", id);
  cpt_json_set_string (document, "href", href);
  sbx_store_put (store, collection, id, document);
}

void
sbx_accounts_create (SbxRequest *request)
{
  const SbxResource *resource = sbx_accounts_require_resource (request);

  if (resource == NULL || !require_admin (request, resource->flags & SBX_ADMIN_CREATES))
    return;

  g_autoptr (JsonNode) document = require_body (request, resource, FALSE);
  if (document == NULL)
    return;
  if (resource->flags & SBX_HAS_STATE)
    set_default (document, "state", cpt_json_new_string ("Defined"));
  if (resource->flags & SBX_IS_BILLED)
    {
      set_default (document, "billStructure/cycleSpecification", sbx_json ("{'name':'Bill issuer choice'}"));
      set_default (document, "billStructure/format", sbx_json ("{'name':'Standard invoice'}"));
      set_default (document, "billStructure/presentationMedia", sbx_json ("[{'name':'Electronic invoice'}]"));
    }
  stamp (document, resource);
  sbx_accounts_insert (request->store, resource->name, document);
  sbx_reply_header (request, "Location", "%s/%s", request->path, cpt_json_get_string (document, "id"));
  reply_with (request, SOUP_STATUS_CREATED, resource, document);
  sbx_accounts_publish (request, resource, SBX_EVENT_CREATION, document);
}

/* RFC 7386. */
static void
merge (JsonObject *target, JsonObject *patch)
{
  g_autoptr (GList) names = json_object_get_members (patch);

  for (GList *name = names; name != NULL; name = name->next)
    {
      JsonNode *value = json_object_get_member (patch, name->data);
      JsonNode *present = json_object_get_member (target, name->data);

      if (JSON_NODE_HOLDS_NULL (value))
        json_object_remove_member (target, name->data);
      else if (!JSON_NODE_HOLDS_OBJECT (value))
        json_object_set_member (target, name->data, cpt_json_copy (value));
      else
        {
          if (present == NULL || !JSON_NODE_HOLDS_OBJECT (present))
            json_object_set_member (target, name->data, cpt_json_new_object ());
          merge (json_object_get_object_member (target, name->data), json_node_get_object (value));
        }
    }
}

static gboolean
differs (JsonNode *a, JsonNode *b, const char *name)
{
  return !cpt_json_equal (sbx_json_get (a, name), sbx_json_get (b, name));
}

static void
keep_change (SbxRequest *request, const SbxResource *resource, JsonNode *before, JsonNode *after)
{
  gboolean state_changed = differs (before, after, "state");

  cpt_json_remove (before, "state");

  g_autoptr (JsonNode) attributes = cpt_json_copy (after);
  cpt_json_remove (attributes, "state");

  stamp (after, resource);
  sbx_store_put (request->store, resource->name, request->params[1], after);
  if (state_changed)
    sbx_accounts_publish (request, resource, SBX_EVENT_STATE, after);
  if (!cpt_json_equal (before, attributes))
    sbx_accounts_publish (request, resource, SBX_EVENT_ATTRIBUTE, after);
}

void
sbx_accounts_patch (SbxRequest *request)
{
  const SbxResource *resource = sbx_accounts_require_resource (request);
  g_autoptr (JsonNode) before = sbx_accounts_require_document (request, resource);

  if (before == NULL || !require_admin (request, resource->flags & SBX_ADMIN_PATCHES))
    return;

  g_autoptr (JsonNode) patch = require_body (request, resource, TRUE);
  g_autoptr (JsonNode) after = cpt_json_copy (before);
  if (patch == NULL)
    return;
  merge (json_node_get_object (after), json_node_get_object (patch));
  if (differs (before, after, "state") && sbx_json_is (before, "state", "Closed"))
    {
      sbx_accounts_refuse (request, SOUP_STATUS_CONFLICT, "A closed account stays closed");
      return;
    }
  keep_change (request, resource, before, after);
  if (sbx_accounts_get_switch (request, "empty-patch-reply"))
    sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
  else
    reply_with (request, sbx_accounts_is_v4 (request) ? SOUP_STATUS_OK : SOUP_STATUS_CREATED, resource,
                after);
}

void
sbx_accounts_delete (SbxRequest *request)
{
  const SbxResource *resource = sbx_accounts_require_resource (request);
  g_autoptr (JsonNode) document = sbx_accounts_require_document (request, resource);

  if (document == NULL || !require_admin (request, TRUE))
    return;
  sbx_store_delete (request->store, resource->name, request->params[1]);
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
  sbx_accounts_publish (request, resource, SBX_EVENT_REMOVAL, document);
}
