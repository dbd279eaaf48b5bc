#pragma once

#include "services/cpt-services.h"

G_BEGIN_DECLS

extern const CptSecretInfo cpt_accounts_token;

#define CPT_SECRET_ACCOUNTS_TOKEN (&cpt_accounts_token)

G_END_DECLS
