#include "services/accounts/cpt-accounts-data.h"
#include "services/cardholders/cpt-cardholders-data.h"
#include "services/payments/cpt-payments-data.h"
#include "services/statements/cpt-statements-data.h"
#include "services/users/cpt-users-data.h"

const CptServiceData *
cpt_service_get_data (const CptProfileClass *services, CptServiceId service)
{
  static const CptServiceData *const data[CPT_N_SERVICES] = {
    [CPT_SERVICE_USERS] = &cpt_users_data,
    [CPT_SERVICE_ACCOUNTS] = &cpt_accounts_data,
    [CPT_SERVICE_PAYMENTS] = &cpt_payments_data,
    [CPT_SERVICE_STATEMENTS] = &cpt_statements_data,
    [CPT_SERVICE_CARDHOLDERS] = &cpt_cardholders_data,
  };

  return data[service];
}
