#include "desk/cpt-address-change.h"

#include "services/cpt-services.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "desk/cpt-service-data.h"
#include "net/cpt-url.h"
#include "services/payments/cpt-payment-documents.h"
#include "store/local/cpt-documents.h"

#define COLLECTION "addresses"

static const CptField fields[] = {
  { .name = "service", .label = N_ ("Service") },
  { .name = "old-url", .label = N_ ("Old address") },
  { .name = "new-url", .label = N_ ("New address") },
  { .name = "former-profile" },
  /* Once its data has been set aside. */
  { .name = "set-aside-profile" },
  { .name = "set-aside-name" },
  { .name = "set-aside-folder" },
};

CPT_DEFINE_RECORD (CptAddressChange, cpt_address_change, fields)

CptServiceId
cpt_address_change_get_service (CptAddressChange *self)
{
  return cpt_service_find (cpt_record_get_text (self, "service"));
}

GError *
cpt_address_change_make_error (CptAddressChange *self)
{
  return g_error_new (
      CPT_ERROR, CPT_ERROR_NOT_SET_UP,
      _ ("The address of the service “%s” has changed from %s to %s. Nothing is sent to it until you say whether the service moved or this is another one."),
      cpt_service_get_label (cpt_address_change_get_service (self)), cpt_record_get_text (self, "old-url"),
      cpt_record_get_text (self, "new-url"));
}

char *
cpt_address_change_describe_former (CptAddressChange *self)
{
  if (!cpt_record_has (self, "former-profile"))
    return NULL;
  return g_strdup_printf (
      _ ("This desk used the new address before. What it sent there is in the profile “%s”, and does not keep a change from being sent again from this one."),
      cpt_record_get_text (self, "former-profile"));
}

/* The same for every spelling of an address. Returns: (transfer full) (nullable): NULL for one that is never
 * called. */
static char *
normalize (const char *url)
{
  g_autoptr (GUri) uri = url != NULL ? cpt_url_parse (url, NULL) : NULL;

  if (uri == NULL)
    return NULL;

  g_autofree char *origin = cpt_url_dup_origin (uri);
  const char *path = g_uri_get_path (uri), *query = g_uri_get_query (uri);
  int length = strlen (path);

  while (length > 0 && path[length - 1] == '/')
    length--;
  return g_strdup_printf ("%s%.*s?%s", origin, length, path, query != NULL ? query : "");
}

/* Returns: (transfer full) (nullable): never NULL without @error. */
static JsonNode *
load (CptTxn *txn, CptServiceId service, GError **error)
{
  JsonNode *document = cpt_documents_get (txn, COLLECTION, cpt_service_get_name (service), error);

  if (*error != NULL)
    return NULL;
  if (document == NULL)
    document = cpt_json_new_object ();
  if (cpt_json_get (document, "former") == NULL)
    cpt_json_set (document, "former", cpt_json_new_object ());
  return document;
}

/* Its members are addresses, whose slashes the paths of cpt-json.h would split. */
static JsonObject *
get_former (JsonNode *document)
{
  return json_node_get_object (cpt_json_get (document, "former"));
}

GPtrArray *
cpt_address_changes_find (CptTxn *txn, CptProfile *profile, guint *unasked, GError **error)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new_with_free_func (g_object_unref);

  *unasked = 0;
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      g_autoptr (JsonNode) document = load (txn, service, error);

      if (document == NULL)
        return NULL;

      const char *old_url = cpt_json_get_string (document, "url");
      const char *new_url = cpt_profile_get (profile, service, "url");
      g_autofree char *before = normalize (old_url), *now = normalize (new_url);

      if (now == NULL || g_strcmp0 (before, now) == 0)
        continue;

      const char *former = json_object_get_string_member_with_default (get_former (document), now, NULL);
      if (before != NULL && (former != NULL || cpt_service_data_exists (txn, service)))
        g_ptr_array_add (changes, g_object_new (CPT_TYPE_ADDRESS_CHANGE, "service",
                                                cpt_service_get_name (service), "old-url", old_url, "new-url",
                                                new_url, "former-profile", former, NULL));
      else
        *unasked |= 1u << service;
    }
  return g_steal_pointer (&changes);
}

gboolean
cpt_address_remember (CptTxn *txn, CptProfile *profile, CptServiceId service, const char *set_aside_in,
                      GError **error)
{
  g_autoptr (JsonNode) document = load (txn, service, error);
  g_autofree char *before = normalize (cpt_json_get_string (document, "url"));

  if (document == NULL ||
      (service == CPT_SERVICE_USERS && before != NULL && !cpt_payment_documents_forget_names (txn, error)))
    return FALSE;
  if (set_aside_in != NULL)
    json_object_set_string_member (get_former (document), before, set_aside_in);
  cpt_json_set_string (document, "url", cpt_profile_get (profile, service, "url"));
  return cpt_documents_put (txn, COLLECTION, cpt_service_get_name (service), NULL, document, error);
}
