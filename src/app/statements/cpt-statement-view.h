/* One statement file: its accounts, balances, warnings and movements, or why it cannot be read.
 * Signal "close". */

#pragma once

#include <adwaita.h>

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATEMENT_VIEW (cpt_statement_view_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementView, cpt_statement_view, CPT, STATEMENT_VIEW, GtkBox)

/* It shows a spinner until it is given a file. */
CptStatementView *cpt_statement_view_new (const char *name);

/* Reads @source off the main loop, and shows it. */
void cpt_statement_view_load (CptStatementView *self, GFile *source);

/* Returns: (transfer none) (nullable): what was last given to cpt_statement_view_load(). */
GFile *cpt_statement_view_get_source (CptStatementView *self);

/* Returns: (transfer none) (nullable): NULL while it is being read, and when it cannot be. */
CptStatementFile *cpt_statement_view_get_file (CptStatementView *self);
const char *cpt_statement_view_get_name (CptStatementView *self);

/* Shows a file that is already read. Only one that has a source is offered to the library, through the
 * action "library.add-open". */
void cpt_statement_view_show (CptStatementView *self, CptStatementFile *file);

void cpt_statement_view_focus_filter (CptStatementView *self);

G_END_DECLS
