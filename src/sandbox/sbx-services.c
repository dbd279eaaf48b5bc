#include "sandbox/sbx-service.h"
#include "service-list.h"

#define DECLARE(name, NAME) extern const SbxService sbx_##name##_service;
#define LIST(name, NAME) &sbx_##name##_service,

CPT_FOR_EACH_SERVICE (DECLARE)

const SbxService *const sbx_services[] = { CPT_FOR_EACH_SERVICE (LIST) NULL };
