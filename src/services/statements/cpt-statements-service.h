#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATEMENTS_SERVICE (cpt_statements_service_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementsService, cpt_statements_service, CPT, STATEMENTS_SERVICE, CptClient)

G_END_DECLS
