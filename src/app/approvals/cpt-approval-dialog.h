/* One request for a second person: its review, where it stands, and what the member can do with it. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* @parent: in a section. */
void cpt_approval_dialog_present (gpointer parent, const char *id);

G_END_DECLS
