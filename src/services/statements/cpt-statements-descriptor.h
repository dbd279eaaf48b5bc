#pragma once

#include "services/cpt-services.h"

G_BEGIN_DECLS

extern const CptSecretInfo cpt_statements_brand_password;
extern const CptSecretInfo cpt_statements_password;
extern const CptSecretInfo cpt_statements_sso_key;

#define CPT_SECRET_STATEMENTS_BRAND_PASSWORD (&cpt_statements_brand_password)
#define CPT_SECRET_STATEMENTS_PASSWORD (&cpt_statements_password)
#define CPT_SECRET_STATEMENTS_SSO_KEY (&cpt_statements_sso_key)

G_END_DECLS
