/* The services that this build has, from the list in the top meson.build. The layers below get them through a
 * profile of CPT_TYPE_SERVICES_PROFILE. */

#pragma once

#include "desk/cpt-service-descriptor.h"
#include "service-list.h"

G_BEGIN_DECLS

/* CPT_SERVICE_USERS and so on, each a CptServiceId; and the descriptors, cpt_users_descriptor and so on. */
#define CPT_DECLARE_ID(name, NAME) CPT_SERVICE_##NAME,
#define CPT_DECLARE_DESCRIPTOR(name, NAME) extern const CptServiceDescriptor cpt_##name##_descriptor;
enum
{
  CPT_FOR_EACH_SERVICE (CPT_DECLARE_ID)
};
CPT_FOR_EACH_SERVICE (CPT_DECLARE_DESCRIPTOR)
#undef CPT_DECLARE_ID
#undef CPT_DECLARE_DESCRIPTOR

/* Returns: (transfer none) */
const CptServiceDescriptor *cpt_service_get_descriptor (CptServiceId service);

/* "users": its group in a profile, and its word in the journal. */
const char *cpt_service_get_name (CptServiceId service);

/* Translated. */
const char *cpt_service_get_label (CptServiceId service);

/* @name: (nullable). Returns: CPT_N_SERVICES when no service has it. */
CptServiceId cpt_service_find (const char *name);

/* Returns: (transfer full): all the names. */
char *cpt_services_join_names (const char *separator);

/* A profile with the keys and secrets of every service. */
#define CPT_TYPE_SERVICES_PROFILE (cpt_services_profile_get_type ())
G_DECLARE_FINAL_TYPE (CptServicesProfile, cpt_services_profile, CPT, SERVICES_PROFILE, CptProfile)

/* The journal entries of a desk with that profile. They label their service and action, and find their
 * record. */
#define CPT_TYPE_SERVICES_ENTRY (cpt_services_entry_get_type ())
G_DECLARE_FINAL_TYPE (CptServicesEntry, cpt_services_entry, CPT, SERVICES_ENTRY, CptJournalEntry)

G_END_DECLS
