/* What the files of the Matching tab share. */

#pragma once

#include "app/reconciliation/cpt-reconciliation-page.h"
#include "app/reconciliation/workbench/cpt-workbench-bar.h"
#include "app/reconciliation/workbench/cpt-workbench-detail.h"
#include "app/reconciliation/workbench/cpt-workbench-list.h"
#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

G_DECLARE_FINAL_TYPE (CptWorkbenchPage, cpt_workbench_page, CPT, WORKBENCH_PAGE, CptReconciliationPage)

/* Movements and entries; or groups, and the items of one. */
typedef enum
{
  CPT_SIDE_FIRST,
  CPT_SIDE_SECOND,
  CPT_N_SIDES,
} CptWorkbenchSide;

/* The agent's last decision, while it can be taken back. */
typedef struct
{
  CptBoard *board; /* (nullable): as it left it */
  GArray *acts;    /* of CptAct: those that take it back */
  AdwToast *toast;
} CptLastDecision;

struct _CptWorkbenchPage
{
  CptReconciliationPage parent_instance;
  GtkStack *stack, *views;
  CptAdaptive *adaptive;
  GtkBox *tab_box, *side_box;
  GtkWidget *foot;
  GtkToggleButton *only_set_aside;
  GtkButton *confirm_clear;
  CptWorkbenchBar *bar;
  GtkLabel *verdict;
  CptWorkbenchDetail *detail;

  GtkToggleButton *tabs[CPT_N_VIEWS], *side_tabs[CPT_N_SIDES];
  CptWorkbenchList *lists[CPT_N_VIEWS][CPT_N_SIDES]; /* (nullable) until their view is first shown */
  CptWorkbenchView view;
  CptWorkbenchSide shown_side; /* when only one is */
  CptWorkbenchSide side;       /* that the agent picked on last */
  CptPick *pick;               /* (nullable): while the lists are not of the same items */
  gboolean is_picked;          /* by the agent, since their last decision */
  gboolean is_deciding;        /* a decision is being stored */
  guint pause_id;
  CptLastDecision last;
  char *sought;           /* (nullable): a location that was not found yet */
  CptItems *sought_among; /* (nullable): where it was first looked for, until they are read again */
};

/* cpt-workbench-page.c */

const char *cpt_workbench_name_view (CptWorkbenchView view);

/* Returns: (transfer none): of the view in sight. */
CptWorkbenchRows *cpt_workbench_get_rows (CptWorkbenchPage *self, CptWorkbenchSide side);
void cpt_workbench_show_counts (CptWorkbenchPage *self, const CptListing *listing);

/* cpt-workbench-sides.c */

void cpt_workbench_add_side_tabs (CptWorkbenchPage *self);
void cpt_workbench_fit_sides (CptWorkbenchPage *self);

/* When one list shows at a time, these make it that one. */
void cpt_workbench_show_side (CptWorkbenchPage *self, CptWorkbenchSide shown);
void cpt_workbench_show_list (CptWorkbenchPage *self, CptWorkbenchList *list);

/* Returns: the side that the agent is on, even while a menu has the focus. */
CptWorkbenchSide cpt_workbench_get_active_side (CptWorkbenchPage *self);

/* cpt-workbench-selection.c */

/* Returns: the side whose item the detail shows. */
CptWorkbenchSide cpt_workbench_get_current_side (CptWorkbenchPage *self);

/* Shows what follows from the selection. */
void cpt_workbench_follow (CptWorkbenchPage *self);

/* cpt-workbench-opening.c */

void cpt_workbench_open (CptReconciliationPage *page, const char *id);

/* With each new board: opens what was not found on the last. */
void cpt_workbench_seek_again (CptWorkbenchPage *self);

/* Turns to @view, with the focus on its rows. */
void cpt_workbench_enter (CptWorkbenchPage *self, CptWorkbenchView view);

/* Turns to @view, and selects @items (element-type guint32) of @board there. */
void cpt_workbench_reveal (CptWorkbenchPage *self, CptWorkbenchView view, CptBoard *board,
                           const GArray *items);

/* cpt-workbench-actions.c */

void cpt_workbench_install_actions (GtkWidgetClass *klass);
void cpt_workbench_update_actions (CptWorkbenchPage *self);
void cpt_workbench_activate_row (CptWorkbenchPage *self, CptWorkbenchList *list);

/* The subject under which the text of an act that failed is kept for the next try. */
const char *cpt_workbench_name_act (CptActKind kind);

/* cpt-workbench-questions.c */

/* Asks for what an act of @kind on @pick still needs, then stores it. */
void cpt_workbench_ask (CptWorkbenchPage *self, const CptPick *pick, CptActKind kind);

/* cpt-workbench-decisions.c */

void cpt_workbench_store (CptWorkbenchPage *self, CptBoard *board, const CptAct *acts, guint n_acts);
void cpt_workbench_take_back (CptWorkbenchPage *self);
void cpt_workbench_forget_last (CptWorkbenchPage *self);

G_END_DECLS
