/* Erasing what a profile keeps on this computer. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

/* When a desk opens, before anything reads it: erases the personal data that has been kept long enough. */
void cpt_local_data_apply_retention (CptWindow *window, GSettings *settings);

/* Erases all of it once the agent confirms, and for a live profile has saved a backup. */
void cpt_local_data_ask_to_erase (CptWindow *window);

G_END_DECLS
