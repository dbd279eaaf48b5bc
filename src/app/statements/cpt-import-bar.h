/* Adds files to the library, and shows a line of result for each. It hides while it has nothing to say. More
 * can be added while it works. */

#pragma once

#include <adwaita.h>

#include "app/statements/cpt-statement-view.h"

G_BEGIN_DECLS

#define CPT_TYPE_IMPORT_BAR (cpt_import_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptImportBar, cpt_import_bar, CPT, IMPORT_BAR, GtkBox)

/* @files: (element-type GFile): folders too. */
void cpt_import_bar_add (CptImportBar *self, GPtrArray *files);

/* Each first asks the agent which. */
void cpt_import_bar_choose_files (CptImportBar *self);
void cpt_import_bar_choose_folder (CptImportBar *self);

/* Adds the file of @view, as it is shown there. */
void cpt_import_bar_add_open (CptImportBar *self, CptStatementView *view);

G_END_DECLS
