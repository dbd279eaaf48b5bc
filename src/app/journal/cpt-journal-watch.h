#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* Keeps the number of unknown outcomes in the sidebar, and tells the agent when one is settled for them. */
void cpt_journal_watch (GtkWidget *window, CptDesk *desk);

G_END_DECLS
