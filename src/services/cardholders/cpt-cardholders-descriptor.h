#pragma once

#include "services/cpt-services.h"

G_BEGIN_DECLS

extern const CptSecretInfo cpt_cardholders_token;

#define CPT_SECRET_CARDHOLDERS_TOKEN (&cpt_cardholders_token)

G_END_DECLS
