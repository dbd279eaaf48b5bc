/* The team's members, with what the owner can do to each. It follows the news. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-team.h"

G_BEGIN_DECLS

#define CPT_TYPE_MEMBER_LIST (cpt_member_list_get_type ())
G_DECLARE_FINAL_TYPE (CptMemberList, cpt_member_list, CPT, MEMBER_LIST, GtkBox)

/* Once. @desk: it has a team. */
void cpt_member_list_start (CptMemberList *self, CptDesk *desk);

G_END_DECLS
