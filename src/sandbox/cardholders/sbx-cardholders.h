#pragma once

#include "sandbox/sbx-service.h"

G_BEGIN_DECLS

extern const SbxService sbx_cardholders_service;

G_END_DECLS
