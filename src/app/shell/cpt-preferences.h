/* The settings of this computer, whatever the profile. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

void cpt_preferences_present (CptWindow *window, GSettings *settings);

/* When a desk opens, before anything reads it: erases the personal data that has been kept long enough. */
void cpt_preferences_apply_retention (CptWindow *window, GSettings *settings);

G_END_DECLS
