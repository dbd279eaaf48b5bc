/* Who is signed in to the team, and in which role. It opens the team's dialog, and hides on a lone desk. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-team.h"

G_BEGIN_DECLS

#define CPT_TYPE_MEMBER_BUTTON (cpt_member_button_get_type ())
G_DECLARE_FINAL_TYPE (CptMemberButton, cpt_member_button, CPT, MEMBER_BUTTON, GtkButton)

/* @desk: (nullable) */
void cpt_member_button_set_desk (CptMemberButton *self, CptDesk *desk);

/* The role of whoever is signed in, or else the state of the link. Returns: (transfer full) */
char *cpt_team_describe_standing (CptTeam *team);

void cpt_member_button_set_compact (CptMemberButton *self, gboolean is_compact);

G_END_DECLS
