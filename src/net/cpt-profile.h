/* Where an institution's services are. The key KEY of the group GROUP is the field "GROUP-KEY". */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_SERVICE_USERS,
  CPT_SERVICE_ACCOUNTS,
  CPT_SERVICE_PAYMENTS,
  CPT_SERVICE_STATEMENTS,
  CPT_SERVICE_CARDHOLDERS,
  CPT_N_SERVICES,
} CptServiceId;

/* "users": its group in a profile, and its word in the journal. */
const char *cpt_service_get_name (CptServiceId service);

/* @name: (nullable). Returns: CPT_N_SERVICES when no service has it. */
CptServiceId cpt_service_find (const char *name);

/* Translated. */
const char *cpt_service_get_label (CptServiceId service);

#define CPT_TYPE_PROFILE (cpt_profile_get_type ())
CPT_DECLARE_RECORD (CptProfile, cpt_profile, PROFILE)

/* One of a service's text keys, such as "url". Returns: (nullable): also when the group has no such key. */
const char *cpt_profile_get (CptProfile *self, CptServiceId service, const char *key);

gboolean cpt_profile_has_service (CptProfile *self, CptServiceId service);
gboolean cpt_profile_is_sandbox (CptProfile *self);

/* Returns: (transfer full): a file name that stands for this profile's local data. */
char *cpt_profile_dup_key (CptProfile *self);

/* Returns: (transfer full) */
char *cpt_profile_dup_data_folder (CptProfile *self);

G_END_DECLS
