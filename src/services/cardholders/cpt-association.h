#pragma once

#include "services/cardholders/cpt-cardholder.h"

G_BEGIN_DECLS

/* "account-holder" or "benefactor". */
extern const CptChoice cpt_association_roles[];

/* What lets the signed-on user act on a holder. Both sides must keep it active. */
#define CPT_TYPE_ASSOCIATION (cpt_association_get_type ())
CPT_DECLARE_RECORD (CptAssociation, cpt_association, ASSOCIATION)

/* The one that gives most rights over @holder_id. Returns: (transfer full) (nullable) */
CptAssociation *cpt_association_pick (GListModel *associations, const char *holder_id);

G_END_DECLS
