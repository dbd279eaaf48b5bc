/* What a freeze or an unfreezing did, with a way to try the rest again. */

#pragma once

#include <gtk/gtk.h>

#include "features/freeze/cpt-freeze.h"

G_BEGIN_DECLS

void cpt_freeze_result_present (gpointer parent, CptDesk *desk, CptFreeze *result, CptFreezeOrder *order);

G_END_DECLS
