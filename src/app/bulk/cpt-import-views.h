/* The three parts of the import dialog. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "features/import/cpt-import.h"

G_BEGIN_DECLS

/* The rows, with each cell's problem. Signal "selected": CptImportRow, or NULL. */
#define CPT_TYPE_IMPORT_GRID (cpt_import_grid_get_type ())
G_DECLARE_FINAL_TYPE (CptImportGrid, cpt_import_grid, CPT, IMPORT_GRID, AdwBin)

/* Selects the first row that failed. A row that is mended stays until the next call. */
void cpt_import_grid_show (CptImportGrid *self, CptImport *import, gboolean only_failed);

/* Goes to the next row that failed, or round to the first. */
void cpt_import_grid_select_next_failure (CptImportGrid *self);

/* Scrolls back to the column of each row's status. */
void cpt_import_grid_reveal_states (CptImportGrid *self);

/* The cells of one row, to mend, those with an error first. Signal "mended". */
#define CPT_TYPE_IMPORT_EDITOR (cpt_import_editor_get_type ())
G_DECLARE_FINAL_TYPE (CptImportEditor, cpt_import_editor, CPT, IMPORT_EDITOR, GtkBox)

/* @row: (nullable) */
void cpt_import_editor_show (CptImportEditor *self, CptImport *import, CptImportRow *row);

/* The field of each column, and the order of dates. Signal "chosen": the import must be read again. */
#define CPT_TYPE_IMPORT_MAPPING (cpt_import_mapping_get_type ())
G_DECLARE_FINAL_TYPE (CptImportMapping, cpt_import_mapping, CPT, IMPORT_MAPPING, AdwBin)

void cpt_import_mapping_show (CptImportMapping *self, CptImport *import);

G_END_DECLS
