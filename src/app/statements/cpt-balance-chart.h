/* A balance over time. The pointer or the arrow keys pick the day that it reads out. */

#pragma once

#include <adwaita.h>

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_BALANCE_CHART (cpt_balance_chart_get_type ())
G_DECLARE_FINAL_TYPE (CptBalanceChart, cpt_balance_chart, CPT, BALANCE_CHART, GtkBox)

/* @balances: of CptDailyBalance, oldest first. */
void cpt_balance_chart_set_balances (CptBalanceChart *self, GListModel *balances);

G_END_DECLS
