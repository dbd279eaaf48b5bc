#pragma once

#include "desk/cpt-service-data.h"

G_BEGIN_DECLS

extern const CptServiceData cpt_payments_data;

G_END_DECLS
