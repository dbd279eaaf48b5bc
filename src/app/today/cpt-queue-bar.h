/* Above whichever section shows a line of Today: its place in the queue, its actions, and the way to the
 * next. */

#pragma once

#include "app/shell/cpt-tabs.h"

G_BEGIN_DECLS

#define CPT_TYPE_QUEUE_BAR (cpt_queue_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptQueueBar, cpt_queue_bar, CPT, QUEUE_BAR, GtkBox)

/* @desk: (nullable). The queue ends when the tab in view turns to Today. */
void cpt_queue_bar_set_desk (CptQueueBar *self, CptDesk *desk, CptTabs *tabs);

G_END_DECLS
