/* The tabs of each window, kept in the settings for the next start. Only their locations are. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

/* Returns: (transfer full): an array of CPT_TABS_STATE, the main window's first. */
GVariant *cpt_saved_windows_take (CptWindow *window);

/* Returns: (transfer full) */
GVariant *cpt_saved_windows_load (GSettings *settings);

void cpt_saved_windows_store (CptWindow *window);

/* So that they also come back after a crash. */
void cpt_saved_windows_store_soon (CptWindow *window);

/* @location: (nullable): replaces that of the main window's tab in view. */
void cpt_saved_windows_restore (CptWindow *window, GVariant *saved, const char *location);

G_END_DECLS
