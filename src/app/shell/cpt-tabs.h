/* The tabs of one window. Their bar shows from the second one on. It is a GtkNotebook because an AdwTabBar
 * lets a tab be dragged into any other, such as that of the statement files.
 *
 * Signal "changed": another tab is in view, or one of them has changed. */

#pragma once

#include "app/shell/cpt-tab.h"

G_BEGIN_DECLS

#define CPT_TYPE_TABS (cpt_tabs_get_type ())
G_DECLARE_FINAL_TYPE (CptTabs, cpt_tabs, CPT, TABS, AdwBin)

/* The position of the tab in view, and the location of each. */
#define CPT_TABS_STATE "(uas)"

/* Drops every tab, and leaves an empty one. @desk: (nullable) */
void cpt_tabs_set_desk (CptTabs *self, CptDesk *desk);

/* Returns: (transfer none) */
CptTab *cpt_tabs_get_current (CptTabs *self);

guint cpt_tabs_count (CptTabs *self);

/* Opens @location in a new tab, after the one in view. */
void cpt_tabs_open (CptTabs *self, const char *location);

/* Turns to the tab @step places further, going round. */
void cpt_tabs_step (CptTabs *self, int step);

/* The last tab stays, and so does one whose form is still open. */
void cpt_tabs_close_current (CptTabs *self);

/* The title of the tab in view, which holds nothing personal while the privacy switch is on.
 * Returns: (transfer none) (nullable) */
const char *cpt_tabs_get_title (CptTabs *self);

/* To call when the privacy switch has changed. */
void cpt_tabs_update_titles (CptTabs *self);

/* Returns: (transfer floating): a CPT_TABS_STATE. */
GVariant *cpt_tabs_save (CptTabs *self);

/* For tabs that show nothing yet. @location: (nullable): replaces that of the tab in view. */
void cpt_tabs_restore (CptTabs *self, GVariant *state, const char *location);

G_END_DECLS
