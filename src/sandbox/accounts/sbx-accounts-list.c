#include "sandbox/accounts/sbx-accounts-private.h"

#define DEFAULT_LIMIT 10

/* A dotted path goes through lists: one item that matches is enough. */
static gboolean
holds (JsonNode *node, char **path, const char *wanted)
{
  SBX_FOR_EACH (item, node)
    {
      g_autofree char *text = *path == NULL ? cpt_json_dup_text (item, NULL) : NULL;

      if (*path == NULL ? g_strcmp0 (text, wanted) == 0
                        : holds (sbx_json_get (item, *path), path + 1, wanted))
        return TRUE;
    }
  return FALSE;
}

static gboolean
passes_filters (SbxRequest *request, JsonNode *document)
{
  static const char *const reserved[] = { "fields", "offset", "limit", NULL };
  GHashTableIter iter;
  gpointer name, value;

  g_hash_table_iter_init (&iter, request->query);
  while (g_hash_table_iter_next (&iter, &name, &value))
    {
      g_auto (GStrv) path = g_strsplit (name, ".", -1);

      if (!g_strv_contains (reserved, name) && !holds (document, path, value))
        return FALSE;
    }
  return TRUE;
}

static void
keep_fields (SbxRequest *request, JsonNode *document)
{
  const char *fields = sbx_request_query (request, "fields");
  g_auto (GStrv) wanted = fields != NULL ? g_strsplit (fields, ",", -1) : NULL;
  g_autoptr (GList) names = wanted != NULL ? json_object_get_members (json_node_get_object (document)) : NULL;

  for (GList *name = names; name != NULL; name = name->next)
    if (!g_strv_contains ((const char *const *) wanted, name->data) && !g_str_equal (name->data, "id"))
      json_object_remove_member (json_node_get_object (document), name->data);
}

/* Returns: how many match, on this page or not. */
static gint64
fill_page (SbxRequest *request, const SbxResource *resource, gint64 offset, gint64 limit, JsonNode *page)
{
  g_autoptr (JsonNode) all = sbx_store_list (request->store, resource->name);
  gboolean filters = !sbx_accounts_get_switch (request, "ignore-filters");
  gint64 total = 0;

  SBX_FOR_EACH (document, all)
    {
      g_autoptr (JsonNode) item = sbx_accounts_present (document, resource, sbx_accounts_is_v4 (request));

      if (filters && !passes_filters (request, item))
        continue;
      if (total >= offset && total - offset < limit)
        {
          keep_fields (request, item);
          cpt_json_add (page, g_steal_pointer (&item));
        }
      total++;
    }
  return total;
}

void
sbx_accounts_list (SbxRequest *request)
{
  const SbxResource *resource = sbx_accounts_require_resource (request);
  g_autoptr (JsonNode) page = cpt_json_new_array ();
  gint64 offset = 0, limit = DEFAULT_LIMIT, cap = sbx_accounts_get_switch (request, "page-cap");

  if (resource == NULL)
    return;
  if (sbx_accounts_get_switch (request, "ignore-paging"))
    limit = G_MAXINT;
  else if (!sbx_request_query_int (request, "offset", 0, G_MAXINT, &offset) ||
           !sbx_request_query_int (request, "limit", 1, G_MAXINT, &limit))
    {
      sbx_accounts_refuse (request, SOUP_STATUS_BAD_REQUEST, "offset and limit are whole numbers");
      return;
    }

  gint64 total = fill_page (request, resource, offset, cap > 0 ? MIN (limit, cap) : limit, page);
  guint count = cpt_json_get_length (page);

  if (offset > 0 && count == 0 && sbx_accounts_get_switch (request, "range-error"))
    {
      sbx_accounts_refuse (request, SOUP_STATUS_REQUESTED_RANGE_NOT_SATISFIABLE, "offset is past the end");
      return;
    }
  if (!sbx_accounts_get_switch (request, "no-total"))
    sbx_reply_header (request, "X-Total-Count", "%" G_GINT64_FORMAT, total);
  sbx_reply_header (request, "X-Result-Count", "%u", count);
  sbx_reply_json (request,
                  count < total && sbx_accounts_get_switch (request, "partial-content")
                      ? SOUP_STATUS_PARTIAL_CONTENT
                      : SOUP_STATUS_OK,
                  page);
}

void
sbx_accounts_retrieve (SbxRequest *request)
{
  const SbxResource *resource = sbx_accounts_require_resource (request);
  g_autoptr (JsonNode) document = sbx_accounts_require_document (request, resource);

  if (document == NULL)
    return;

  g_autoptr (JsonNode) shown = sbx_accounts_present (document, resource, sbx_accounts_is_v4 (request));
  keep_fields (request, shown);
  sbx_reply_json (request, SOUP_STATUS_OK, shown);
}
