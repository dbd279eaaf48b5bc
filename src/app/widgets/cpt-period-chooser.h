/* A filter on days: any, a named period, or two typed dates. Signal "chosen"; action "period.clear". */

#pragma once

#include <adwaita.h>

#include "core/cpt-date.h"

G_BEGIN_DECLS

#define CPT_TYPE_PERIOD_CHOOSER (cpt_period_chooser_get_type ())
G_DECLARE_FINAL_TYPE (CptPeriodChooser, cpt_period_chooser, CPT, PERIOD_CHOOSER, AdwBin)

/* The days are inclusive, and 0 for an open end. Returns: whether they leave anything out. */
gboolean cpt_period_chooser_get_days (CptPeriodChooser *self, CptDate *from, CptDate *to);

/* It emits "chosen". */
void cpt_period_chooser_set_days (CptPeriodChooser *self, CptDate from, CptDate to);

G_END_DECLS
