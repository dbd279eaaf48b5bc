#pragma once

#include "desk/results/cpt-result-group.h"

G_BEGIN_DECLS

/* Gives the movements that @group finds their state of reconciliation, a moment after they show. With more
 * than an ordinary library, it does so only while a board is at hand. */
void cpt_search_follow_states (CptResultGroup *group, CptDesk *desk);

G_END_DECLS
