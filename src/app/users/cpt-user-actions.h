#pragma once

#include "app/widgets/cpt-dialogs.h"
#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

/* Asks for a reason, or for the three terms, then acts. @action: any but CPT_USER_CLOSE. */
void cpt_user_action_present (gpointer parent, CptUser *user, CptUserAction action);

/* Asks the agent to confirm the closure of @user. @balance: the record that has the latest balances.
 * cpt_ask_dup_reason() takes its result. It starts from the reason that @parent keeps under
 * the user's id. */
void cpt_user_confirm_closure_async (gpointer parent, CptDesk *desk, CptUser *user, gpointer balance,
                                     GAsyncReadyCallback callback, gpointer user_data);
CptAnswer cpt_user_confirm_closure_finish (GAsyncResult *result);

G_END_DECLS
