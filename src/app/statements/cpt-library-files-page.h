/* The files that the library keeps. Signal "show-file" (const char *name, CptStatementFile). */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_LIBRARY_FILES_PAGE (cpt_library_files_page_get_type ())
G_DECLARE_FINAL_TYPE (CptLibraryFilesPage, cpt_library_files_page, CPT, LIBRARY_FILES_PAGE, GtkBox)

void cpt_library_files_page_reload (CptLibraryFilesPage *self);
void cpt_library_files_page_focus_filter (CptLibraryFilesPage *self);

G_END_DECLS
