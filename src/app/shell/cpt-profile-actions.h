/* The window’s actions on profiles: switch, new, edit, import, export and remove. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

void cpt_profile_actions_install (CptWindow *window);

/* After the window's profile changed to @source. */
void cpt_profile_actions_update (CptWindow *window, const char *source);

/* Returns: (transfer full) */
GMenuModel *cpt_profile_actions_make_menu (void);

/* Opens a profile that was just saved, with what was typed for it in @secrets (nullable). */
void cpt_profile_actions_open_saved (CptWindow *window, CptProfile *profile, CptSecrets *secrets);

/* Asks with cpt_ask_async() before @after takes the place of @before (nullable), if that has another team.
 * Returns: FALSE when there is nothing to ask, and then never calls back. */
gboolean cpt_profile_actions_ask_to_leave_team (gpointer widget, CptProfile *before, CptProfile *after,
                                                GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
