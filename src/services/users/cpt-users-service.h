#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

#define CPT_TYPE_USERS_SERVICE (cpt_users_service_get_type ())
G_DECLARE_FINAL_TYPE (CptUsersService, cpt_users_service, CPT, USERS_SERVICE, CptClient)

G_END_DECLS
