/* The team: who is signed in or why nobody is, setting its database up, its members and its policy. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-team.h"

G_BEGIN_DECLS

/* @desk: it has a team. */
void cpt_team_dialog_present (GtkWindow *window, CptDesk *desk);

G_END_DECLS
