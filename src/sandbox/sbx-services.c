#include "sandbox/sbx-service.h"
#include "sandbox/users/sbx-users.h"

const SbxService *const sbx_services[] = {
  &sbx_users_service,
  NULL,
};
