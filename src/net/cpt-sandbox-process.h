/* The embedded sandbox: a comptoir-sandbox that ends with this object, or with this process. */

#pragma once

#include "net/cpt-secrets.h"

G_BEGIN_DECLS

#define CPT_TYPE_SANDBOX_PROCESS (cpt_sandbox_process_get_type ())
G_DECLARE_FINAL_TYPE (CptSandboxProcess, cpt_sandbox_process, CPT, SANDBOX_PROCESS, GObject)

/* Its state is kept with the sandbox profile's data. COMPTOIR_SANDBOX_OPTIONS adds to its command line.
 * @profile_type: the subclass of CptProfile to give it. */
void cpt_sandbox_process_start_async (GType profile_type, GCancellable *cancellable,
                                      GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptSandboxProcess *cpt_sandbox_process_start_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none) */
CptProfile *cpt_sandbox_process_get_profile (CptSandboxProcess *self);

/* What it announced at start: its url, its secret and the services' secrets. Returns: (transfer none) */
JsonNode *cpt_sandbox_process_get_greeting (CptSandboxProcess *self);

void cpt_sandbox_process_provide_secrets (CptSandboxProcess *self, CptSecrets *secrets);

G_END_DECLS
