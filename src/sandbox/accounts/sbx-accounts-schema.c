/* What each object may hold, and how the two dialects spell it. */

#include "sandbox/accounts/sbx-accounts-private.h"

typedef enum
{
  REQUIRED = 1 << 0,
  REQUIRED_IN_V4 = 1 << 1,
  MANY = 1 << 2,
} MemberFlags;

typedef struct
{
  const char *schemas; /* those that have it, each between spaces */
  const char *name;
  const char *type; /* a schema, or string, integer, number, boolean or time */
  MemberFlags flags;
  const char *v4_name;
} Member;

#define ACCOUNTS " Account PartyAccount "
#define RESOURCES ACCOUNTS "Cycle Setting "

static const Member members[] = {
  { RESOURCES "Party ", "name", "string", REQUIRED },
  { RESOURCES, "description", "string" },
  { ACCOUNTS, "state", "string" },
  { ACCOUNTS, "type", "string", 0, "accountType" },
  { ACCOUNTS, "lastModified", "time" },
  { ACCOUNTS, "creditLimit", "Money" },
  { " Account ", "relatedParty", "Party", MANY },
  { " PartyAccount ", "relatedParty", "Party", MANY | REQUIRED },
  { ACCOUNTS, "taxExemption", "Exemption", MANY },
  { ACCOUNTS, "contact", "Contact", MANY },
  { ACCOUNTS, "accountBalance", "Balance", MANY },
  { ACCOUNTS, "accountRelationship", "Relationship", MANY },
  { " PartyAccount ", "paymentStatus", "string" },
  { " PartyAccount ", "billStructure", "Structure" },
  { " PartyAccount ", "paymentPlan", "Plan", MANY },
  { " PartyAccount ", "financialAccount", "Ref" },
  { " PartyAccount ", "defaultPaymentMethod", "Ref" },
  { " Cycle ", "frequency", "string" },
  { " Cycle ", "billingPeriod", "string" },
  { " Cycle ", "billingDateShift", "integer" },
  { " Cycle ", "chargeDateOffset", "integer" },
  { " Cycle ", "creditDateOffset", "integer" },
  { " Cycle ", "mailingDateOffset", "integer" },
  { " Cycle ", "paymentDueDateOffset", "integer" },
  { " Cycle Plan Medium ", "validFor", "Period" },
  { " Exemption Contact Balance Relationship ", "validFor", "Period", REQUIRED },
  { " Period ", "startDateTime", "time" },
  { " Period ", "endDateTime", "time" },
  { " Money ", "unit", "string" },
  { " Money ", "value", "number" },
  { " Party ", "id", "string", REQUIRED },
  { " Party ", "role", "string" },
  { " Party ", "@referredType", "string", REQUIRED_IN_V4 },
  { " Ref ", "id", "string", REQUIRED_IN_V4 },
  { " Ref ", "accountBalance", "Balance" },
  { " Structure ", "cycleSpecification", "SettingRef" },
  { " Structure ", "format", "SettingRef" },
  { " Structure ", "presentationMedia", "SettingRef", MANY },
  { " SettingRef ", "name", "string", REQUIRED_IN_V4 },
  { " SettingRef ", "isRef", "boolean", REQUIRED_IN_V4 },
  { " Exemption ", "issuingJurisdiction", "string", REQUIRED },
  { " Contact ", "contactType", "string", REQUIRED },
  { " Contact ", "contactMedium", "Medium", MANY },
  { " Contact ", "relatedParty", "Party" },
  { " Medium ", "type", "string", 0, "mediumType" },
  { " Medium ", "preferred", "boolean" },
  { " Medium ", "characteristic", "Characteristic" },
  { " Characteristic ", "type", "string", 0, "contactType" },
  { " Balance ", "type", "string", REQUIRED, "balanceType" },
  { " Balance ", "amount", "Money", REQUIRED },
  { " Relationship ", "relationshipType", "string", REQUIRED },
  { " Relationship ", "account", "Ref" },
  { " Plan ", "type", "string", 0, "planType" },
  { " Plan ", "numberOfPayments", "integer" },
  { " Plan ", "priority", "integer" },
  { " Plan ", "totalAmount", "Money" },
  { " Plan ", "paymentMethod", "Ref" },
  { NULL },
};

static gboolean
belongs (const Member *member, const char *schema)
{
  const char *found = strstr (member->schemas, schema);

  while (found != NULL && (found[-1] != ' ' || found[strlen (schema)] != ' '))
    found = strstr (found + 1, schema);
  return found != NULL;
}

static const char *
spell (const Member *member, gboolean v4)
{
  return v4 && member->v4_name != NULL ? member->v4_name : member->name;
}

static void
rename_member (JsonObject *object, const char *from, const char *to)
{
  if (g_str_equal (from, to) || !json_object_has_member (object, from))
    return;
  json_object_set_member (object, to, json_node_ref (json_object_get_member (object, from)));
  json_object_remove_member (object, from);
}

static gboolean
has_type (JsonNode *value, const char *type)
{
  const char *text = sbx_json_get_string (value, NULL);
  GType held = JSON_NODE_HOLDS_VALUE (value) ? json_node_get_value_type (value) : G_TYPE_NONE;

  if (g_str_equal (type, "time"))
    return text != NULL &&
           g_regex_match_simple ("^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)$",
                                 text, 0, 0);
  if (g_str_equal (type, "number"))
    return text == NULL && (held == G_TYPE_INT64 || held == G_TYPE_STRING);
  if (g_str_equal (type, "integer"))
    return held == G_TYPE_INT64;
  if (g_str_equal (type, "boolean"))
    return held == G_TYPE_BOOLEAN;
  return g_str_equal (type, "string") ? text != NULL : JSON_NODE_HOLDS_OBJECT (value);
}

static char *take_object (JsonNode *node, const char *schema, gboolean v4, gboolean is_partial);

static char *
take_member (JsonNode *value, const Member *member, gboolean v4, gboolean is_partial)
{
  gboolean is_list = (member->flags & MANY) != 0;
  char *fault = NULL;

  if (is_list != JSON_NODE_HOLDS_ARRAY (value))
    return g_strdup_printf ("%s %s a list", spell (member, v4), is_list ? "must be" : "cannot be");
  for (guint i = 0; fault == NULL && i < cpt_json_get_length (value); i++)
    {
      JsonNode *item = cpt_json_get_item (value, i);

      if (item == NULL || !has_type (item, member->type))
        fault = g_strdup_printf ("%s must be of type %s", spell (member, v4), member->type);
      else if (JSON_NODE_HOLDS_OBJECT (item))
        fault = take_object (item, member->type, v4, is_partial && !is_list);
    }
  return fault;
}

/* Members that the table lacks are kept inside a sub-resource, as extensions. */
static char *
take_object (JsonNode *node, const char *schema, gboolean v4, gboolean is_partial)
{
  JsonObject *object = json_node_get_object (node);

  for (const Member *member = members; member->name != NULL; member++)
    {
      if (!belongs (member, schema))
        continue;

      JsonNode *value = sbx_json_get (node, spell (member, v4));
      gboolean is_required = (member->flags & (v4 ? REQUIRED | REQUIRED_IN_V4 : REQUIRED)) != 0;
      gboolean may_be_absent = is_partial && !json_object_has_member (object, spell (member, v4));

      if (member->v4_name != NULL && json_object_has_member (object, spell (member, !v4)))
        return g_strdup_printf ("%s is spelled %s in this version", spell (member, !v4), spell (member, v4));
      if (is_required && !may_be_absent && cpt_json_get_length (value) == 0)
        return g_strdup_printf ("%s is mandatory in %s", spell (member, v4), schema);

      char *fault = value != NULL ? take_member (value, member, v4, is_partial) : NULL;
      if (fault != NULL)
        return fault;
      rename_member (object, spell (member, v4), member->name);
    }
  json_object_remove_member (object, "isRef");
  return NULL;
}

static gboolean
is_known (const char *schema, const char *name, gboolean v4)
{
  for (const Member *member = members; member->name != NULL; member++)
    if (belongs (member, schema) && g_str_equal (spell (member, v4), name))
      return TRUE;
  return *name == '@';
}

char *
sbx_accounts_take_in (JsonNode *body, const SbxResource *resource, gboolean v4, gboolean is_patch)
{
  g_autoptr (GList) names = json_object_get_members (json_node_get_object (body));
  const char *fixed = resource->flags & SBX_IS_BILLED ? "accountBalance" : "lastModified";

  for (GList *name = names; name != NULL; name = name->next)
    if (!is_known (resource->schema, name->data, v4) || (is_patch && g_str_equal (name->data, fixed)))
      return g_strdup_printf ("%s cannot be written", (char *) name->data);
  /* Version 4 asks for the mandatory members even in a patch. */
  return take_object (body, resource->schema, v4, is_patch && !v4);
}

static void
respell_for_v4 (JsonNode *node, const char *schema)
{
  if (g_str_equal (schema, "SettingRef"))
    cpt_json_set (node, "isRef", cpt_json_new_boolean (sbx_json_get (node, "id") != NULL));
  if (g_str_equal (schema, "Party") && sbx_json_get (node, "@referredType") == NULL)
    cpt_json_set_string (node, "@referredType", "Party");
  for (const Member *member = members; member->name != NULL; member++)
    {
      JsonNode *value = belongs (member, schema) ? sbx_json_get (node, member->name) : NULL;

      for (guint i = 0; g_ascii_isupper (*member->type) && i < cpt_json_get_length (value); i++)
        respell_for_v4 (cpt_json_get_item (value, i), member->type);
      if (value != NULL)
        rename_member (json_node_get_object (node), member->name, spell (member, TRUE));
    }
}

JsonNode *
sbx_accounts_present (JsonNode *document, const SbxResource *resource, gboolean v4)
{
  JsonNode *copy = cpt_json_copy (document);

  if (v4)
    respell_for_v4 (copy, resource->schema);
  return copy;
}
