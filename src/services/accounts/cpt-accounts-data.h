#pragma once

#include "desk/cpt-service-data.h"

G_BEGIN_DECLS

extern const CptServiceData cpt_accounts_data;

G_END_DECLS
