#pragma once

#include "sandbox/sbx-service.h"

G_BEGIN_DECLS

typedef struct
{
  SbxSandbox *sandbox;
  SoupServer *soup;
  JsonNode *faults;
  JsonNode *log;
  GList *held; /* exchanges that wait for the latency or a stall to end */
  guint ticker;
} SbxServer;

/* Listens on loopback and sets the sandbox's url. @faults: (transfer none)
 * Returns: (transfer full) (nullable) */
SbxServer *sbx_server_new (SbxSandbox *sandbox, guint port, JsonNode *faults, GError **error);
void sbx_server_free (SbxServer *self);

/* Ends every stall now. */
void sbx_server_release (SbxServer *self);

/* To be called when the settings have changed. */
void sbx_server_apply_settings (SbxServer *self);

/* Answers a request under /control. */
void sbx_server_control (SbxServer *self, SbxRequest *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SbxServer, sbx_server_free)

G_END_DECLS
