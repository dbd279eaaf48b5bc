/* Fills the library from the service, and shows how that goes. It hides while it has nothing to
 * say. Signal "busy-changed" (gboolean). */

#pragma once

#include <adwaita.h>

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_SYNC_BAR (cpt_sync_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptSyncBar, cpt_sync_bar, CPT, SYNC_BAR, GtkBox)

/* First asks the agent for the days. */
void cpt_sync_bar_start_sync (CptSyncBar *self);

G_END_DECLS
