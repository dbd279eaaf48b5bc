/* Two series of statements that contradict each other, side by side, and the choice between them. */

#pragma once

#include <adwaita.h>

#include "store/library/cpt-library-conflict.h"

G_BEGIN_DECLS

#define CPT_TYPE_LIBRARY_CONFLICT_DIALOG (cpt_library_conflict_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptLibraryConflictDialog, cpt_library_conflict_dialog, CPT, LIBRARY_CONFLICT_DIALOG,
                      AdwWindow)

/* @parent: a widget of a section. */
void cpt_library_conflict_dialog_present (gpointer parent, CptLibraryAccount *account,
                                          CptLibraryConflict *conflict);

G_END_DECLS
