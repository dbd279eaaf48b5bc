#include "services/accounts/cpt-account-body.h"

#include "record/cpt-record-json.h"
#include "services/accounts/cpt-account.h"

static gboolean
lacks (JsonNode *node, const char *name)
{
  return node != NULL && JSON_NODE_HOLDS_OBJECT (node) && cpt_json_get (node, name) == NULL;
}

static void
complete_parties (JsonNode *parties)
{
  /* Nothing says whether a party is a person or a company, so it gets their common supertype. */
  for (guint i = 0; i < cpt_json_get_length (parties); i++)
    if (lacks (cpt_json_get_item (parties, i), "@referredType"))
      cpt_json_set_string (cpt_json_get_item (parties, i), "@referredType", "Party");
}

static void
complete_settings (JsonNode *references)
{
  for (guint i = 0; i < cpt_json_get_length (references); i++)
    {
      JsonNode *reference = cpt_json_get_item (references, i);
      const char *id = cpt_json_get_string (reference, "id");

      if (lacks (reference, "isRef"))
        cpt_json_set (reference, "isRef", cpt_json_new_boolean (id != NULL));
      if (lacks (reference, "name"))
        cpt_json_set_string (reference, "name", id != NULL ? id : "");
    }
}

static void
complete_for_v4 (JsonNode *body)
{
  JsonNode *contacts = cpt_json_get (body, "contact");

  complete_parties (cpt_json_get (body, "relatedParty"));
  for (guint i = 0; i < cpt_json_get_length (contacts); i++)
    complete_parties (cpt_json_get (cpt_json_get_item (contacts, i), "relatedParty"));
  complete_settings (cpt_json_get (body, "billStructure/cycleSpecification"));
  complete_settings (cpt_json_get (body, "billStructure/format"));
  complete_settings (cpt_json_get (body, "billStructure/presentationMedia"));
}

static void
add_owner (CptRecord *account)
{
  g_autoptr (CptRelatedParty) owner =
      g_object_new (CPT_TYPE_RELATED_PARTY, "id", cpt_record_get_text (account, "owner-id"), "name",
                    cpt_record_get_text (account, "owner-name"), "role", "owner", NULL);

  g_list_store_insert (G_LIST_STORE (cpt_record_get_list (account, "related-parties")), 0, owner);
}

JsonNode *
cpt_account_to_creation (gpointer resource, CptDialect dialect)
{
  g_autoptr (CptRecord) copy = cpt_record_copy (resource);

  if (CPT_IS_ACCOUNT (copy) && cpt_record_has (copy, "owner-id"))
    add_owner (copy);

  JsonNode *body = cpt_record_to_body (copy, CPT_FIELD_CREATE, dialect);
  if (dialect == CPT_DIALECT_ALTERNATE)
    complete_for_v4 (body);
  return body;
}

/* Some servers replace an object, such as the bill structure, where they should merge it. */
static void
complete_objects (JsonNode *patch, gpointer resource, CptDialect dialect)
{
  g_autoptr (JsonNode) whole = cpt_record_to_wire (resource, dialect);
  g_autoptr (GList) names = json_object_get_members (json_node_get_object (patch));

  for (const GList *name = names; name != NULL; name = name->next)
    {
      JsonNode *sent = cpt_json_get (patch, name->data), *known = cpt_json_get (whole, name->data), *value;
      JsonObjectIter iter;
      const char *member;

      if (sent == NULL || known == NULL || !JSON_NODE_HOLDS_OBJECT (sent) || !JSON_NODE_HOLDS_OBJECT (known))
        continue;
      json_object_iter_init_ordered (&iter, json_node_get_object (known));
      while (json_object_iter_next_ordered (&iter, &member, &value))
        if (!json_object_has_member (json_node_get_object (sent), member))
          json_object_set_member (json_node_get_object (sent), member, cpt_json_copy (value));
    }
}

JsonNode *
cpt_account_to_patch (gpointer resource, gpointer original, CptDialect dialect)
{
  JsonNode *patch = cpt_record_to_patch (resource, original, dialect);

  complete_objects (patch, resource, dialect);
  if (dialect != CPT_DIALECT_ALTERNATE)
    return patch;

  g_autoptr (JsonNode) whole = cpt_record_to_body (resource, CPT_FIELD_UPDATE, dialect);
  if (cpt_record_has (resource, "name"))
    cpt_json_set_string (patch, "name", cpt_record_get_text (resource, "name"));
  if (CPT_IS_PARTY_ACCOUNT (resource) && cpt_record_has (resource, "related-parties"))
    cpt_json_set (patch, "relatedParty", cpt_json_copy (cpt_json_get (whole, "relatedParty")));
  complete_for_v4 (patch);
  return patch;
}
