#pragma once

#include "net/cpt-client.h"

G_BEGIN_DECLS

/* The CptClient subclass that speaks to @service. */
GType cpt_service_get_client_type (CptServiceId service);

G_END_DECLS
