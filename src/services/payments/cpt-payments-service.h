#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

#define CPT_TYPE_PAYMENTS_SERVICE (cpt_payments_service_get_type ())
G_DECLARE_FINAL_TYPE (CptPaymentsService, cpt_payments_service, CPT, PAYMENTS_SERVICE, CptClient)

G_END_DECLS
