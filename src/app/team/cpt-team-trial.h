/* The part of the profile's form where a login is typed and tried on the team. Signal "test". */

#pragma once

#include <adwaita.h>

#include "desk/cpt-team.h"

G_BEGIN_DECLS

#define CPT_TYPE_TEAM_TRIAL (cpt_team_trial_get_type ())
G_DECLARE_FINAL_TYPE (CptTeamTrial, cpt_team_trial, CPT, TEAM_TRIAL, GtkBox)

/* Reads from the team of a trial @desk, with the login that is typed or else the one that it has. */
void cpt_team_trial_run (CptTeamTrial *self, CptDesk *desk);

/* Signs the open @desk in with the login that is typed. Returns: FALSE when there is none, or no team. */
gboolean cpt_team_trial_sign_in (CptTeamTrial *self, CptDesk *desk);

G_END_DECLS
