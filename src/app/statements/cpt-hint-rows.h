/* A chooser for each of some fields of a record of hints: a column of the table, or one of the field's
 * choices. Signal "answered" (const char *field, const char *value): the value is NULL for "find it out". */

#pragma once

#include <adwaita.h>

#include "formats/cpt-table-hints.h"
#include "formats/cpt-table-outline.h"

G_BEGIN_DECLS

#define CPT_TYPE_HINT_ROWS (cpt_hint_rows_get_type ())
G_DECLARE_FINAL_TYPE (CptHintRows, cpt_hint_rows, CPT, HINT_ROWS, GtkBox)

gboolean cpt_hint_is_column (const CptField *field);

void cpt_hint_rows_add (CptHintRows *self, const CptField *field);

/* Shows what @hints say, and for the columns that they leave open, what was found.
 * @asked: (nullable): the field that awaits an answer. */
void cpt_hint_rows_show (CptHintRows *self, gpointer hints, const CptTableOutline *outline,
                         const char *asked);

/* Shows the field @asked (nullable) alone, or nothing. After the last answer, the focus goes to @next. */
void cpt_hint_rows_ask (CptHintRows *self, gpointer hints, const CptTableOutline *outline, const char *asked,
                        GtkWidget *next);

/* Until a table can be read, its cells show as they are, for the agent to answer by. */
void cpt_grid_show_outline (GtkGrid *grid, const CptTableOutline *outline);

G_END_DECLS
