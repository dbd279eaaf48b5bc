/* The main window: it opens and closes the desk, and has the sidebar. */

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

/* Returns: (transfer none) (nullable) */
CptWindow *cpt_window_get_main (void);

/* Returns: (transfer none) */
GSettings *cpt_window_get_settings (CptWindow *self);

/* Has the first profile that opens bring back the tabs and windows of the last run. */
void cpt_window_resume (CptWindow *self);

/* Closes every window without asking. A form that keeps its input has it at the next start. */
void cpt_window_quit (CptWindow *self);

/* Before something that will close the desk. Returns: FALSE, after saying so, while a form has unsent input.
 */
gboolean cpt_window_check_forms (CptWindow *self);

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
