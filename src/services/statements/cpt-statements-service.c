#include "services/statements/cpt-statements-service.h"

struct _CptStatementsService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptStatementsService, cpt_statements_service, CPT_TYPE_CLIENT)

static void
cpt_statements_service_class_init (CptStatementsServiceClass *klass)
{
  CPT_CLIENT_CLASS (klass)->service = CPT_SERVICE_STATEMENTS;
}

static void
cpt_statements_service_init (CptStatementsService *self)
{
}
