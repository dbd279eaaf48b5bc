#pragma once

#include "services/cpt-services.h"

G_BEGIN_DECLS

extern const CptSecretInfo cpt_users_token;
extern const CptSecretInfo cpt_users_client_secret;

#define CPT_SECRET_USERS_TOKEN (&cpt_users_token)
#define CPT_SECRET_USERS_CLIENT_SECRET (&cpt_users_client_secret)

G_END_DECLS
