#include "services/cardholders/cpt-cardholders-service.h"

struct _CptCardholdersService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptCardholdersService, cpt_cardholders_service, CPT_TYPE_CLIENT)

static void
cpt_cardholders_service_class_init (CptCardholdersServiceClass *klass)
{
  CPT_CLIENT_CLASS (klass)->service = CPT_SERVICE_CARDHOLDERS;
}

static void
cpt_cardholders_service_init (CptCardholdersService *self)
{
}
