/* One safeguarding check: its verdict, then what it rests on. */

#pragma once

#include "app/widgets/cpt-detail.h"
#include "store/shared/reconciliation/cpt-safeguarding-check.h"

G_BEGIN_DECLS

#define CPT_TYPE_SAFEGUARDING_RESULT (cpt_safeguarding_result_get_type ())
G_DECLARE_FINAL_TYPE (CptSafeguardingResult, cpt_safeguarding_result, CPT, SAFEGUARDING_RESULT, CptDetail)

/* @is_latest: else the verdict is told as past, and without its colour. */
void cpt_safeguarding_result_show (CptSafeguardingResult *self, CptSafeguardingCheck *check,
                                   gboolean is_latest);

G_END_DECLS
