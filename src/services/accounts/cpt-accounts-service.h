#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNTS_SERVICE (cpt_accounts_service_get_type ())
G_DECLARE_FINAL_TYPE (CptAccountsService, cpt_accounts_service, CPT, ACCOUNTS_SERVICE, CptClient)

G_END_DECLS
