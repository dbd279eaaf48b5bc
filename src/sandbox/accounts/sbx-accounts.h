#pragma once

#include "sandbox/sbx-service.h"

G_BEGIN_DECLS

extern const SbxService sbx_accounts_service;

G_END_DECLS
