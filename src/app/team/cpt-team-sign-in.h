/* Signing in to the team, and out of it. Each @desk has one. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-team.h"

G_BEGIN_DECLS

/* Asks for the login and the password, over whatever is open. */
void cpt_team_sign_in_present (GtkWindow *window, CptDesk *desk);

/* Puts the login that @desk has been given in the keyring, once the team lets it in. */
void cpt_team_sign_in_remember (GtkWindow *window, CptDesk *desk);

/* Drops the login, from the keyring too. */
void cpt_team_sign_out (GtkWindow *window, CptDesk *desk);

/* Returns: (transfer none) (nullable): NULL while signed out. */
const char *cpt_desk_get_team_login (CptDesk *desk);

/* Why the team is not online, in the window's words. Returns: (transfer full) (nullable) */
GError *cpt_desk_dup_team_error (CptDesk *desk);

G_END_DECLS
