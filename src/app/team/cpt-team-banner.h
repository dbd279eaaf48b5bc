/* Says what keeps the agent from changing anything, and what still works. It is hidden while all is well. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-team.h"

G_BEGIN_DECLS

#define CPT_TYPE_TEAM_BANNER (cpt_team_banner_get_type ())
G_DECLARE_FINAL_TYPE (CptTeamBanner, cpt_team_banner, CPT, TEAM_BANNER, GtkBox)

/* @desk: (nullable): it has a team. */
void cpt_team_banner_show (CptTeamBanner *self, CptDesk *desk);

G_END_DECLS
