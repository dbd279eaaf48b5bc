/* What every window of a desk has: the header bar, the bands under it, and the tabs.
 *
 * Properties: "menu", at the end of the header bar; "bands", under it; "compact", when there is no sidebar to
 * name the profile. */

#pragma once

#include "app/shell/cpt-tabs.h"

G_BEGIN_DECLS

#define CPT_TYPE_WORKSPACE (cpt_workspace_get_type ())
G_DECLARE_FINAL_TYPE (CptWorkspace, cpt_workspace, CPT, WORKSPACE, GtkBox)

/* Makes it its window's workspace, and has that window follow the privacy switch. */
void cpt_workspace_start (CptWorkspace *self, GSettings *settings);

/* Returns: (transfer none): that of a @window that has one, once started. */
CptWorkspace *cpt_workspace_get_for (gpointer window);

/* Drops every tab. @desk: (nullable) */
void cpt_workspace_set_desk (CptWorkspace *self, CptDesk *desk);

/* Returns: (transfer none) */
CptTabs *cpt_workspace_get_tabs (CptWorkspace *self);

void cpt_workspace_search (CptWorkspace *self);

G_END_DECLS
