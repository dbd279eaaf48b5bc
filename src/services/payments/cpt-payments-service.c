#include "services/payments/cpt-payments-service.h"

struct _CptPaymentsService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptPaymentsService, cpt_payments_service, CPT_TYPE_CLIENT)

static void
cpt_payments_service_class_init (CptPaymentsServiceClass *klass)
{
  CPT_CLIENT_CLASS (klass)->service = CPT_SERVICE_PAYMENTS;
}

static void
cpt_payments_service_init (CptPaymentsService *self)
{
}
