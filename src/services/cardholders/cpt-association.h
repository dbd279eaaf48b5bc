#pragma once

#include "services/cardholders/cpt-cardholder.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ASSOCIATION_ACCOUNT_HOLDER,
  CPT_ASSOCIATION_BENEFACTOR,
  CPT_ASSOCIATION_ROLE_OTHER, /* a word that this release does not know */
  CPT_ASSOCIATION_ROLE_UNSET,
} CptAssociationRole;

extern const CptChoice cpt_association_roles[];

/* What lets the signed-on user act on a holder. Both sides must keep it active. */
#define CPT_TYPE_ASSOCIATION (cpt_association_get_type ())
CPT_DECLARE_RECORD (CptAssociation, cpt_association, ASSOCIATION)

CptAssociationRole cpt_association_get_role (CptAssociation *self);
CptActivity cpt_association_get_user_status (CptAssociation *self);
CptActivity cpt_association_get_holder_status (CptAssociation *self);

/* The one that gives most rights over @holder_id. Returns: (transfer full) (nullable) */
CptAssociation *cpt_association_pick (GListModel *associations, const char *holder_id);

G_END_DECLS
