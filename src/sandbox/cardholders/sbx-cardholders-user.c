/* The signed-on user and their associations. */

#include "sandbox/cardholders/sbx-cardholders-private.h"

#define ROLE "userAssociationRole"
#define MECHANISM "userAssocationMechanism" /* the service's own spelling */
#define USER_STATUS "userAssociationStatus"
#define HOLDER_STATUS "accountHolderAssociationStatus"

static const char *const statuses[] = { "ACTIVE", "INACTIVE", NULL };

void
sbx_ch_delete_owned (SbxRequest *request, const char *list)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *items = sbx_json_get (user, list);
  JsonNode *item = sbx_ch_require (request, items, request->params[0]);
  guint position = 0;

  if (item == NULL)
    return;
  while (cpt_json_get_item (items, position) != item)
    position++;
  json_array_remove_element (json_node_get_array (items), position);
  sbx_ch_save_user (request, user);
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

void
sbx_ch_get_user (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);

  sbx_reply_json (request, SOUP_STATUS_OK, sbx_json_get (user, "profile"));
}

void
sbx_ch_put_user (SbxRequest *request)
{
  static const char *const locales[] = { "en_US", "es_MX", NULL };
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *body = sbx_ch_require_body (request);
  const char *locale = sbx_json_get_string (body, "localeId");

  if (body == NULL || (locale != NULL && !sbx_ch_check_enum (request, "localeId", locale, locales)))
    return;
  cpt_json_set (user, "profile/givenName", sbx_ch_trim (body, "givenName", 40));
  cpt_json_set (user, "profile/familyName", sbx_ch_trim (body, "familyName", 40));
  cpt_json_set_string (user, "profile/localeId", locale);
  sbx_ch_save_user (request, user);
  sbx_ch_get_user (request);
}

void
sbx_ch_get_associations (SbxRequest *request)
{
  static const char *const roles[] = { "ACCOUNTHOLDER", "BENEFACTOR" };
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *all = sbx_json_get (user, "associations");

  if (request->params[0] != NULL)
    {
      sbx_ch_reply_one_or_all (request, all, request->params[0]);
      return;
    }

  g_autoptr (JsonNode) found = cpt_json_new_array ();
  for (guint i = 0; i < G_N_ELEMENTS (roles); i++)
    SBX_FOR_EACH (item, all)
      if (sbx_json_is (item, ROLE, roles[i]) && sbx_ch_query_equals (request, ROLE, item, ROLE) &&
          sbx_ch_query_equals (request, USER_STATUS, item, USER_STATUS) &&
          sbx_ch_query_equals (request, HOLDER_STATUS, item, HOLDER_STATUS) &&
          sbx_ch_query_equals (request, "issuerId", item, "issuer/id"))
        cpt_json_add (found, cpt_json_copy (item));
  sbx_ch_reply_sorted (request, found, "issuer/name");
}

static gboolean
check_association (SbxRequest *request, JsonNode *body, JsonNode *user, JsonNode *holder)
{
  static const char *const roles[] = { "ACCOUNTHOLDER", "BENEFACTOR", NULL };
  static const char *const mechanisms[] = { "ADMINISTRATION-EMAILADDRESS", "BENEFACTOR-EMAILADDRESS",
                                            "USER-DATAENTRY", NULL };

  if (!sbx_ch_check_enum (request, ROLE, sbx_json_get_string (body, ROLE), roles) ||
      !sbx_ch_check_enum (request, MECHANISM, sbx_json_get_string (body, MECHANISM), mechanisms) ||
      !sbx_ch_check_enum (request, USER_STATUS, sbx_json_get_string (body, USER_STATUS), statuses) ||
      !sbx_ch_check_enum (request, HOLDER_STATUS, sbx_json_get_string (body, HOLDER_STATUS), statuses) ||
      sbx_ch_require_text (request, body, "accountHolder/id") == NULL)
    return FALSE;
  if (holder == NULL)
    return sbx_ch_fail (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, 4000, "accountHolder.id",
                        "No such holder");
  SBX_FOR_EACH (other, sbx_json_get (user, "associations"))
    if (sbx_json_is (body, ROLE, "ACCOUNTHOLDER") && sbx_json_is (other, ROLE, "ACCOUNTHOLDER") &&
        sbx_json_is (other, "accountHolder/id", sbx_json_get_string (holder, "profile/id")))
      return sbx_ch_fail (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, 4001, "accountHolder.id",
                          "The association exists");
  return TRUE;
}

void
sbx_ch_post_association (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *body = sbx_ch_require_body (request);
  g_autoptr (JsonNode) holder =
      sbx_ch_load_holder (request->sandbox, sbx_json_get_string (body, "accountHolder/id"));

  if (body == NULL || !check_association (request, body, user, holder))
    return;

  JsonNode *association = sbx_ch_make_association (
      request->sandbox, holder, sbx_json_get_string (body, ROLE), sbx_json_get_string (body, MECHANISM),
      sbx_json_get_string (body, USER_STATUS), sbx_json_get_string (body, HOLDER_STATUS));
  cpt_json_add (sbx_json_get (user, "associations"), association);
  sbx_ch_save_user (request, user);
  sbx_reply_json (request, SOUP_STATUS_CREATED, association);
}

void
sbx_ch_patch_association (SbxRequest *request)
{
  static const char *const fields[] = { USER_STATUS, HOLDER_STATUS };
  g_autoptr (JsonNode) user = sbx_ch_load_user (request);
  JsonNode *association = sbx_ch_require (request, sbx_json_get (user, "associations"), request->params[0]);

  if (association == NULL || (g_bytes_get_size (request->body) > 0 && sbx_ch_require_body (request) == NULL))
    return;
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      const char *status = sbx_json_get_string (request->json, fields[i]);

      if (status == NULL)
        continue;
      if (!sbx_ch_check_enum (request, fields[i], status, statuses))
        return;
      cpt_json_set_string (association, fields[i], status);
    }
  sbx_ch_save_user (request, user);
  sbx_reply_json (request, SOUP_STATUS_OK, association);
}

void
sbx_ch_delete_association (SbxRequest *request)
{
  sbx_ch_delete_owned (request, "associations");
}
