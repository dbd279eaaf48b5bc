#include "services/cpt-services.h"

GType
cpt_service_get_client_type (CptServiceId service)
{
  switch (service)
    {
    default:
      return G_TYPE_INVALID;
    }
}
