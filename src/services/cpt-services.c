#include "services/cpt-services.h"

#define DESCRIPTOR(name, NAME) &cpt_##name##_descriptor,

static const CptServiceDescriptor *const descriptors[CPT_N_SERVICES] = { CPT_FOR_EACH_SERVICE (DESCRIPTOR) };

const CptServiceDescriptor *
cpt_service_get_descriptor (CptServiceId service)
{
  g_assert (service < CPT_N_SERVICES);
  return descriptors[service];
}

const char *
cpt_service_get_name (CptServiceId service)
{
  return cpt_service_get_descriptor (service)->info.name;
}

const char *
cpt_service_get_label (CptServiceId service)
{
  return cpt_translate (cpt_service_get_descriptor (service)->info.title);
}

CptServiceId
cpt_service_find (const char *name)
{
  CptServiceId service = 0;

  while (service < CPT_N_SERVICES && g_strcmp0 (name, cpt_service_get_name (service)) != 0)
    service++;
  return service;
}

char *
cpt_services_join_names (const char *separator)
{
  GString *names = g_string_new (NULL);

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    g_string_append_printf (names, "%s%s", service > 0 ? separator : "", cpt_service_get_name (service));
  return g_string_free (names, FALSE);
}

CPT_DEFINE_FINAL_RECORD (CptServicesProfile, cpt_services_profile, CptProfile, CPT_TYPE_PROFILE)

static void
cpt_services_profile_class_init (CptServicesProfileClass *klass)
{
  CptProfileClass *profile_class = CPT_PROFILE_CLASS (klass);

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    profile_class->services[service] = &descriptors[service]->info;
  profile_class->entry_type = CPT_TYPE_SERVICES_ENTRY;
  cpt_profile_class_install_keys (profile_class);
}
