/* What reconciliation brings to the inbox. */

#pragma once

#include "desk/results/cpt-result-load.h"

G_BEGIN_DECLS

extern const CptResultSource cpt_reconciliation_inbox_sources[];

G_END_DECLS
