/* What an account points to: settings, other accounts, payment methods and parties. */

#pragma once

#include "services/accounts/cpt-account-kind.h"

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNT_REFERENCE (cpt_account_reference_get_type ())
CPT_DECLARE_RECORD (CptAccountReference, cpt_account_reference, ACCOUNT_REFERENCE)

/* Returns: (transfer full): a reference to one of the seven resources. */
CptAccountReference *cpt_account_reference_new (gpointer resource);

/* Returns: (nullable): the kind that its type or its address names. */
const CptAccountKind *cpt_account_reference_get_kind (CptAccountReference *self);

#define CPT_TYPE_RELATED_PARTY (cpt_related_party_get_type ())
CPT_DECLARE_RECORD (CptRelatedParty, cpt_related_party, RELATED_PARTY)

G_END_DECLS
