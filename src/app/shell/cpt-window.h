/* The shell: one open desk, its sections, and the way back. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_WINDOW (cpt_window_get_type ())
G_DECLARE_FINAL_TYPE (CptWindow, cpt_window, CPT, WINDOW, AdwApplicationWindow)

/* How the "profile" setting and the action "win.switch-profile" name a profile: by a saved one's key, or so.
 */
#define CPT_SOURCE_SANDBOX "_sandbox"
#define CPT_SOURCE_FILE_PREFIX "file:"

CptWindow *cpt_window_new (GtkApplication *application, GSettings *settings);

/* Opens the profile that @source names, unless it is open. An empty one shows the welcome page. */
void cpt_window_switch_profile (CptWindow *self, const char *source);

/* Opens @desk in place of the present one, even for the same profile. @desk: (nullable) */
void cpt_window_set_desk (CptWindow *self, CptDesk *desk, const char *source);

/* Opens the same profile anew, once its local data has changed under it. @keeps_record: or only the section.
 */
void cpt_window_reopen_desk (CptWindow *self, gboolean keeps_record);

/* Returns: (transfer none) (nullable) */
CptDesk *cpt_window_get_desk (CptWindow *self);

void cpt_window_open_file (CptWindow *self, GFile *file);

/* Goes to @location (nullable), "SECTION" or "SECTION/ID", once the profile is open.
 * @source: (nullable): NULL keeps the profile. */
void cpt_window_open_in_profile (CptWindow *self, const char *source, const char *location);

G_END_DECLS
