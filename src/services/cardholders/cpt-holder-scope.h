#pragma once

#include "services/cardholders/cpt-association.h"

G_BEGIN_DECLS

/* Whether the service offers something for a holder. */
#define CPT_TYPE_FEATURE (cpt_feature_get_type ())
CPT_DECLARE_RECORD (CptFeature, cpt_feature, FEATURE)

typedef enum
{
  CPT_RIGHT_ACCOUNTS,
  CPT_RIGHT_TRANSACTIONS,
  CPT_RIGHT_CARDS,
  CPT_RIGHT_PHOTO,
  CPT_RIGHT_FUNDING,
} CptHolderRight;

/* On whose behalf a call is made ("context-id") and about whom ("holder-id"), with the "association" between
 * them and the holder's "features" when they are known. */
#define CPT_TYPE_HOLDER_SCOPE (cpt_holder_scope_get_type ())
CPT_DECLARE_RECORD (CptHolderScope, cpt_holder_scope, HOLDER_SCOPE)

/* Both: (nullable). Calls about the signed-on user need no holder. */
CptHolderScope *cpt_holder_scope_new (const char *context_id, const char *holder_id);

gboolean cpt_holder_scope_is_benefactor (CptHolderScope *self);

/* Returns: (nullable): why the holder cannot be opened at all, translated. */
const char *cpt_holder_scope_get_barrier (CptHolderScope *self);

/* What is not known to be forbidden is left for the service to judge.
 * Returns: (nullable): why @right is not had, translated. */
const char *cpt_holder_scope_get_refusal (CptHolderScope *self, CptHolderRight right);

/* The same as an error. */
gboolean cpt_holder_scope_check_right (CptHolderScope *self, CptHolderRight right, GError **error);

G_END_DECLS
