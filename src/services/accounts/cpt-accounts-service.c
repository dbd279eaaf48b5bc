#include "services/accounts/cpt-accounts-service.h"

struct _CptAccountsService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptAccountsService, cpt_accounts_service, CPT_TYPE_CLIENT)

static void
cpt_accounts_service_class_init (CptAccountsServiceClass *klass)
{
  CPT_CLIENT_CLASS (klass)->service = CPT_SERVICE_ACCOUNTS;
}

static void
cpt_accounts_service_init (CptAccountsService *self)
{
}
