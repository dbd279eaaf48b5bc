#pragma once

#include "features/reconciliation/cpt-board.h"
#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Returns: (transfer full): the draft of a rule for the movements that are like @movement. For a near match,
 * it has that difference as its limit. */
CptDraft *cpt_site_rule_guess (CptBoard *board, guint32 movement);

G_END_DECLS
