#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

/* Once the window has been drawn, fills its desk if that is a new one of the embedded sandbox. */
void cpt_sample_data_load (CptWindow *window);

G_END_DECLS
