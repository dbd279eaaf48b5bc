/* One list of the workbench, with its filters. It lists on a worker thread, and keeps the agent's selection,
 * focus and place from one listing to the next.
 *
 * Signals: "listed", with each new listing; "activated", on Enter or a double click; "entering", before a
 * row takes the focus, so that a hidden list can be shown. */

#pragma once

#include <adwaita.h>

#include "app/reconciliation/workbench/cpt-workbench-rows.h"

G_BEGIN_DECLS

#define CPT_TYPE_WORKBENCH_LIST (cpt_workbench_list_get_type ())
G_DECLARE_FINAL_TYPE (CptWorkbenchList, cpt_workbench_list, CPT, WORKBENCH_LIST, GtkBox)

CptWorkbenchList *cpt_workbench_list_new (CptListingKind kind);

/* As in CptListingScope. */
void cpt_workbench_list_show (CptWorkbenchList *self, CptBoard *board, guint32 account, guint32 group,
                              gboolean only_set_aside);

/* Returns: (transfer none) */
CptWorkbenchRows *cpt_workbench_list_get_rows (CptWorkbenchList *self);

/* Returns: (transfer none): translated. */
const char *cpt_workbench_list_get_title (CptWorkbenchList *self);

/* Whether another listing is on its way. */
gboolean cpt_workbench_list_is_behind (CptWorkbenchList *self);

/* Drops the filters, then selects @items (element-type guint32) of @board and scrolls to the first. */
void cpt_workbench_list_reveal (CptWorkbenchList *self, CptBoard *board, const GArray *items,
                                gboolean takes_focus);

/* After a decision: drops the selection, and gives the focus to the item that came after it.
 * @selects: that item too. */
void cpt_workbench_list_advance (CptWorkbenchList *self, gboolean selects);

/* Gives the focus to a selected row, or else to one in sight. Returns: FALSE if it has none. */
gboolean cpt_workbench_list_focus_rows (CptWorkbenchList *self);

/* Gives the focus to a selected row, or else to the first, once it is listed. @selects: that first one. */
void cpt_workbench_list_enter (CptWorkbenchList *self, gboolean selects);
void cpt_workbench_list_focus_filter (CptWorkbenchList *self);

G_END_DECLS
