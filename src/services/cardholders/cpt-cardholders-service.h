#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

#define CPT_TYPE_CARDHOLDERS_SERVICE (cpt_cardholders_service_get_type ())
G_DECLARE_FINAL_TYPE (CptCardholdersService, cpt_cardholders_service, CPT, CARDHOLDERS_SERVICE, CptClient)

G_END_DECLS
