/* Fills the library from the service or from files, and shows how that goes. It hides while it has nothing to
 * say. Signal "busy-changed" (gboolean). */

#pragma once

#include <adwaita.h>

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_SYNC_BAR (cpt_sync_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptSyncBar, cpt_sync_bar, CPT, SYNC_BAR, GtkBox)

/* Each first asks the agent: for the days, or for the file. */
void cpt_sync_bar_start_sync (CptSyncBar *self);
void cpt_sync_bar_start_import (CptSyncBar *self);

G_END_DECLS
