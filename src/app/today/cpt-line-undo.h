/* Tells the agent what came of a change to lines, and keeps the latest so that it can be undone.
 *
 * Signal "changed": there is now something to undo, or nothing. */

#pragma once

#include <adwaita.h>

#include "features/inbox/cpt-line-changes.h"

G_BEGIN_DECLS

#define CPT_TYPE_LINE_UNDO (cpt_line_undo_get_type ())
G_DECLARE_FINAL_TYPE (CptLineUndo, cpt_line_undo, CPT, LINE_UNDO, GObject)

/* Returns: (transfer none) */
CptLineUndo *cpt_line_undo_get (CptDesk *desk);

/* @report: (nullable): NULL with @error. */
void cpt_line_undo_tell (CptLineUndo *self, GtkWindow *window, CptLineAction action, CptLineReport *report,
                         const GError *error);

gboolean cpt_line_undo_is_possible (CptLineUndo *self);
void cpt_line_undo_run (CptLineUndo *self);

G_END_DECLS
