#include "services/cpt-services.h"

#include "services/accounts/cpt-accounts-service.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/payments/cpt-payments-service.h"
#include "services/statements/cpt-statements-service.h"
#include "services/users/cpt-users-service.h"

GType
cpt_service_get_client_type (CptServiceId service)
{
  switch (service)
    {
    case CPT_SERVICE_USERS:
      return CPT_TYPE_USERS_SERVICE;
    case CPT_SERVICE_ACCOUNTS:
      return CPT_TYPE_ACCOUNTS_SERVICE;
    case CPT_SERVICE_PAYMENTS:
      return CPT_TYPE_PAYMENTS_SERVICE;
    case CPT_SERVICE_STATEMENTS:
      return CPT_TYPE_STATEMENTS_SERVICE;
    case CPT_SERVICE_CARDHOLDERS:
      return CPT_TYPE_CARDHOLDERS_SERVICE;
    default:
      g_return_val_if_reached (G_TYPE_INVALID);
    }
}
