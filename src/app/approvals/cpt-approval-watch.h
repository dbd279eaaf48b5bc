/* Tells a supervisor of each new request, and an author of what became of theirs. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* Until @desk closes. What it finds at first is left to Today. */
void cpt_approval_watch (GtkWidget *window, CptDesk *desk);

G_END_DECLS
