#include "services/users/cpt-users-service.h"

struct _CptUsersService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptUsersService, cpt_users_service, CPT_TYPE_CLIENT)

static void
cpt_users_service_class_init (CptUsersServiceClass *klass)
{
  CPT_CLIENT_CLASS (klass)->service = CPT_SERVICE_USERS;
}

static void
cpt_users_service_init (CptUsersService *self)
{
}
