/* Ties the window to the team of its desk: the actions "team.…", the banner, what the role turns off, the one
 * sign-in that comes unasked, and reading again what failed once the server is back. */

#pragma once

#include "app/shell/cpt-window.h"
#include "app/team/cpt-team-banner.h"

G_BEGIN_DECLS

/* It lasts until @desk closes. A lone desk gets nothing. */
void cpt_team_actions_attach (CptWindow *window, CptDesk *desk, CptTeamBanner *banner);

G_END_DECLS
