/* A user’s page: who it is, the balances, the actions and the tabs.
 *
 * Signal "loaded" (CptUser): the user has been read afresh. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

#define CPT_TYPE_USER_DETAIL (cpt_user_detail_get_type ())
G_DECLARE_FINAL_TYPE (CptUserDetail, cpt_user_detail, CPT, USER_DETAIL, AdwBin)

/* Called once, before any other. */
void cpt_user_detail_start (CptUserDetail *self, CptDesk *desk);

/* @known: (nullable): what to show until the user has been read again. */
void cpt_user_detail_show (CptUserDetail *self, const char *id, CptUser *known);

void cpt_user_detail_refresh (CptUserDetail *self);

/* After cpt_user_detail_show(). @part: "timeline", "card/ID" or "account/ID". */
void cpt_user_detail_turn_to (CptUserDetail *self, const char *part);

/* The tab in view; the signal "turned" tells of a change. Returns: (nullable): NULL for the first. */
const char *cpt_user_detail_get_part (CptUserDetail *self);

G_END_DECLS
