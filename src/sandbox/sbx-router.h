#pragma once

#include "sandbox/sbx-service.h"

G_BEGIN_DECLS

#define SBX_CONTROL "/control"

/* Returns: (nullable): what follows @prefix in @path, when it ends a segment there. */
const char *sbx_path_after (const char *path, const char *prefix);

/* Returns: (nullable): the service that @path, or the control route @path, belongs to. */
const SbxService *sbx_router_find_service (const char *path);

/* Runs the one of @routes (nullable) that @path matches, or refuses the request. */
void sbx_router_run (SbxRequest *request, const SbxRoute *routes, const char *path);

/* Has the request's service answer it, in one transaction. */
void sbx_router_serve (SbxRequest *request);

/* Lets time pass for every service. */
void sbx_router_tick (SbxSandbox *sandbox);

G_END_DECLS
