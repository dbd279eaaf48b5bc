/* Picks a whole month or year. Signal "chosen". */

#pragma once

#include <adwaita.h>

#include "core/cpt-date.h"

G_BEGIN_DECLS

#define CPT_TYPE_MONTH_CHOOSER (cpt_month_chooser_get_type ())
G_DECLARE_FINAL_TYPE (CptMonthChooser, cpt_month_chooser, CPT, MONTH_CHOOSER, AdwBin)

/* The days are inclusive. Returns: FALSE when nothing is chosen. */
gboolean cpt_month_chooser_get_days (CptMonthChooser *self, CptDate *from, CptDate *to);

/* Shows the choice that has just these days, or else none. */
void cpt_month_chooser_set_days (CptMonthChooser *self, CptDate from, CptDate to);

G_END_DECLS
