/* Over the lists: the totals of what is selected, their difference, and the decisions that the view offers.
 */

#pragma once

#include <adwaita.h>

#include "features/reconciliation/cpt-pick.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_VIEW_OPEN,
  CPT_VIEW_PROPOSALS,
  CPT_VIEW_DONE,
  CPT_N_VIEWS,
} CptWorkbenchView;

#define CPT_TYPE_WORKBENCH_BAR (cpt_workbench_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptWorkbenchBar, cpt_workbench_bar, CPT, WORKBENCH_BAR, GtkBox)

/* @pick: (nullable). @is_narrow: leaves the rarer decisions to the menu. */
void cpt_workbench_bar_show (CptWorkbenchBar *self, CptWorkbenchView view, const CptPick *pick,
                             gboolean is_narrow);

G_END_DECLS
