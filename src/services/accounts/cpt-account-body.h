/* What is sent to create or change one of the seven resources. Each result is (transfer full). */

#pragma once

#include "services/accounts/cpt-account-kind.h"

G_BEGIN_DECLS

/* An account's owner becomes its first related party. */
JsonNode *cpt_account_to_creation (gpointer resource, CptDialect dialect);

/* A merge patch of what differs from @original, with what version 4 requires in every patch. */
JsonNode *cpt_account_to_patch (gpointer resource, gpointer original, CptDialect dialect);

G_END_DECLS
