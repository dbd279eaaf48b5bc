/* Picks the present month, where it starts, or an earlier one. Signal "changed". */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_MONTH_STEPPER (cpt_month_stepper_get_type ())
G_DECLARE_FINAL_TYPE (CptMonthStepper, cpt_month_stepper, CPT, MONTH_STEPPER, GtkBox)

/* Returns: its first day. */
CptDate cpt_month_stepper_get_month (CptMonthStepper *self);

/* @month: any day of it. */
void cpt_month_stepper_set_month (CptMonthStepper *self, CptDate month);

G_END_DECLS
