/* The settings of this computer, whatever the profile. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

void cpt_preferences_present (CptWindow *window, GSettings *settings);

G_END_DECLS
