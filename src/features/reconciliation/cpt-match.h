#pragma once

#include "services/payments/cpt-payment.h"
#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* Where one settled payment stands against the library: its "state" and the "reason" for it, the "movement"
 * that it is matched with, or else its "candidates". */
#define CPT_TYPE_MATCH (cpt_match_get_type ())
CPT_DECLARE_RECORD (CptMatch, cpt_match, MATCH)

/* Returns: (transfer full): with no state yet, but the payment's account, signed amount, Paris day and
 * references. */
CptMatch *cpt_match_new (CptPayment *payment, GTimeZone *paris);

/* Also sets the state that goes with @reason. */
void cpt_match_set_reason (CptMatch *self, const char *reason);

/* Whether it still needs a person: neither matched nor set aside. */
gboolean cpt_match_remains (CptMatch *self);

/* Whether @movement carries one of the payment's references, as a whole word. */
gboolean cpt_match_is_cited_by (CptMatch *self, CptLibraryMovement *movement);

G_END_DECLS
