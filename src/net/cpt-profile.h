/* Where an institution's services are. The key KEY of the group GROUP is the field "GROUP-KEY". */

#pragma once

#include "net/cpt-service-info.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Abstract: a subclass brings the services. */
#define CPT_TYPE_PROFILE (cpt_profile_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptProfile, cpt_profile, CPT, PROFILE, CptRecord)

struct _CptProfileClass
{
  CptRecordClass parent_class;

  const CptServiceInfo *services[CPT_N_SERVICES];
  /* The CptJournalEntry subclass that can name those services and their actions. */
  GType entry_type;
};

/* Makes a field of each key of the class's services, once they are set. */
void cpt_profile_class_install_keys (CptProfileClass *klass);

/* The CptFieldRule of a key that holds an address. */
void cpt_profile_check_url (CptDraft *draft, const CptField *field);

/* Whether or not it is set up. Returns: (transfer none) */
const CptServiceInfo *cpt_profile_get_service (CptProfile *self, CptServiceId service);

/* @name: (nullable). Returns: CPT_N_SERVICES when no service has it. */
CptServiceId cpt_profile_find_service (CptProfile *self, const char *name);

/* One of a service's text keys, such as "url". Returns: (nullable): also when the group has no such key. */
const char *cpt_profile_get (CptProfile *self, CptServiceId service, const char *key);

gboolean cpt_profile_has_service (CptProfile *self, CptServiceId service);
gboolean cpt_profile_is_sandbox (CptProfile *self);

/* Returns: (transfer full): a file name that stands for this profile's local data. */
char *cpt_profile_dup_key (CptProfile *self);

/* Returns: (transfer full) */
char *cpt_profile_dup_data_folder (CptProfile *self);

G_END_DECLS
