/* The statement files that are open, one tab each. */

#pragma once

#include <adwaita.h>

#include "app/statements/cpt-statement-view.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATEMENT_VIEWER (cpt_statement_viewer_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementViewer, cpt_statement_viewer, CPT, STATEMENT_VIEWER, AdwBin)

/* A file that is open already is read again, in its own tab. */
void cpt_statement_viewer_open (CptStatementViewer *self, GFile *file);

/* Shows a file that is already read, such as one from the library. */
void cpt_statement_viewer_show (CptStatementViewer *self, const char *name, CptStatementFile *file);

/* Returns: (transfer none) (nullable): the one in front. */
CptStatementView *cpt_statement_viewer_get_view (CptStatementViewer *self);

void cpt_statement_viewer_refresh (CptStatementViewer *self);
void cpt_statement_viewer_focus_filter (CptStatementViewer *self);

G_END_DECLS
