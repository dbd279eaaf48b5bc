/* The lines that an agent goes through, one record after another. They keep the order that they had when it
 * started.
 *
 * Signal "moved": it has started, ended or gone to another line. */

#pragma once

#include "features/inbox/cpt-line.h"

G_BEGIN_DECLS

#define CPT_TYPE_LINE_QUEUE (cpt_line_queue_get_type ())
G_DECLARE_FINAL_TYPE (CptLineQueue, cpt_line_queue, CPT, LINE_QUEUE, GObject)

/* Returns: (transfer none) */
CptLineQueue *cpt_line_queue_get (CptDesk *desk);

/* With the lines that the inbox now has in @view, at the one that has @key. */
void cpt_line_queue_start (CptLineQueue *self, CptLineView view, const char *key);
void cpt_line_queue_end (CptLineQueue *self);

/* Returns: 0 unless it has started. */
guint cpt_line_queue_get_length (CptLineQueue *self);

/* The next three are for a queue that has started. */

/* Counts from 0. */
guint cpt_line_queue_get_position (CptLineQueue *self);

/* Returns: (transfer none): as it was at the start. */
CptLine *cpt_line_queue_get_line (CptLineQueue *self);

/* Returns: (transfer none) (nullable): as it now stands; NULL once its fact has gone. */
CptLine *cpt_line_queue_get_live_line (CptLineQueue *self);

/* @step: 1 or -1. Both pass over the lines that were dealt with, or taken by a colleague, since the start. */
gboolean cpt_line_queue_can_move (CptLineQueue *self, int step);
gboolean cpt_line_queue_move (CptLineQueue *self, int step);

G_END_DECLS
