#include "sandbox/accounts/sbx-accounts.h"
#include "sandbox/cardholders/sbx-cardholders.h"
#include "sandbox/payments/sbx-payments.h"
#include "sandbox/sbx-service.h"
#include "sandbox/statements/sbx-statements.h"
#include "sandbox/users/sbx-users.h"

const SbxService *const sbx_services[] = {
  &sbx_users_service,      &sbx_accounts_service,    &sbx_payments_service,
  &sbx_statements_service, &sbx_cardholders_service, NULL,
};
