#include "desk/cpt-address-change.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "desk/cpt-service-data.h"
#include "net/cpt-url.h"
#include "store/shared/cpt-address-table.h"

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

struct _CptAddressChange
{
  CptRecord parent_instance;
  CptServiceId service;
  const char *title; /* static */
};

G_DEFINE_FINAL_TYPE (CptAddressChange, cpt_address_change, CPT_TYPE_RECORD)

static void
cpt_address_change_class_init (CptAddressChangeClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
cpt_address_change_init (CptAddressChange *self)
{
}

/* @former: (nullable) */
static CptAddressChange *
address_change_new (CptProfile *profile, CptServiceId service, const char *old_url, const char *former)
{
  const CptServiceInfo *info = cpt_profile_get_service (profile, service);
  CptAddressChange *self =
      g_object_new (CPT_TYPE_ADDRESS_CHANGE, "service", info->name, "old-url", old_url, "new-url",
                    cpt_profile_get (profile, service, "url"), "former-profile", former, NULL);

  self->service = service;
  self->title = info->title;
  return self;
}

CptServiceId
cpt_address_change_get_service (CptAddressChange *self)
{
  return self->service;
}

GError *
cpt_address_change_make_error (CptAddressChange *self)
{
  return g_error_new (
      CPT_ERROR, CPT_ERROR_NOT_SET_UP,
      _ ("The address of the service “%s” has changed from %s to %s. Nothing is sent to it until you say whether the service moved or this is another one."),
      cpt_translate (self->title), cpt_record_get_text (self, "old-url"),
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

GPtrArray *
cpt_address_changes_find (CptTxn *txn, CptProfile *profile, guint in_team, guint *unasked, GError **error)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new_with_free_func (g_object_unref);

  *unasked = 0;
  for (CptServiceId service = 0; service < CPT_N_SERVICES && *error == NULL; service++)
    {
      const char *name = cpt_profile_get_service (profile, service)->name,
                 *new_url = cpt_profile_get (profile, service, "url");
      gint64 version;
      g_autofree char *old_url = cpt_address_table_get (txn, name, &version, error);
      g_autofree char *before = normalize (old_url), *now = normalize (new_url);

      if (*error != NULL || now == NULL || g_strcmp0 (before, now) == 0)
        continue;

      g_autofree char *former = cpt_address_table_find_former (txn, name, now, error);
      if (before != NULL &&
          (former != NULL || (in_team & (1u << service)) || cpt_service_data_exists (txn, profile, service)))
        g_ptr_array_add (changes, address_change_new (profile, service, old_url, former));
      else
        *unasked |= 1u << service;
    }
  return *error == NULL ? g_steal_pointer (&changes) : NULL;
}

static gboolean
tell_services (CptTxn *txn, CptProfile *profile, CptServiceId changed, GError **error)
{
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *data = cpt_service_get_data (CPT_PROFILE_GET_CLASS (profile), service);

      if (data->address_changed != NULL && !data->address_changed (txn, changed, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
cpt_address_remember (CptTxn *txn, CptProfile *profile, CptServiceId service, const char *set_aside_in,
                      GError **error)
{
  const char *name = cpt_profile_get_service (profile, service)->name;
  gint64 version;
  g_autofree char *old_url = cpt_address_table_get (txn, name, &version, error);
  g_autofree char *before = normalize (old_url);

  return *error == NULL && (before == NULL || tell_services (txn, profile, service, error)) &&
         (set_aside_in == NULL || cpt_address_table_add_former (txn, name, before, set_aside_in, error)) &&
         cpt_address_table_put (txn, name, cpt_profile_get (profile, service, "url"), version, error);
}
