/* Viewing and saving a file that the library keeps, from any widget of a section. A failure is shown. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

/* Emits the signal "show-file" (const char *name, CptStatementFile) of @widget once the file is read. */
void cpt_library_original_open (gpointer widget, gint64 file_id);

/* Asks where. */
void cpt_library_original_save (gpointer widget, gint64 file_id);

G_END_DECLS
