/* Another window on the desk of the main one, with tabs of its own and no sidebar. It closes with that desk.
 */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

#define CPT_TYPE_SECOND_WINDOW (cpt_second_window_get_type ())
G_DECLARE_FINAL_TYPE (CptSecondWindow, cpt_second_window, CPT, SECOND_WINDOW, AdwApplicationWindow)

/* @tabs: a CPT_TABS_STATE. */
void cpt_second_window_present (CptWindow *main_window, GVariant *tabs);

/* Returns: (transfer container) (element-type CptSecondWindow): the oldest first. */
GPtrArray *cpt_second_windows_list (void);

void cpt_second_windows_close (void);

G_END_DECLS
