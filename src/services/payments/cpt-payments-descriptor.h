#pragma once

#include "services/cpt-services.h"

G_BEGIN_DECLS

extern const CptSecretInfo cpt_payments_token;
extern const CptSecretInfo cpt_payments_proxy_key;

#define CPT_SECRET_PAYMENTS_TOKEN (&cpt_payments_token)
#define CPT_SECRET_PAYMENTS_PROXY_KEY (&cpt_payments_proxy_key)

G_END_DECLS
