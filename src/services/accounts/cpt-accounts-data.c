#include "services/accounts/cpt-accounts-data.h"

static const CptDocumentKeys local_keys[] = {
  { CPT_COLLECTION_HUB_REGISTRATIONS, "*" },
  { CPT_COLLECTION_RECENT, "accounts/*" },
  { CPT_COLLECTION_DRAFTS, "accounts/*" },
  { 0 },
};

const CptServiceData cpt_accounts_data = { .local_keys = local_keys };
