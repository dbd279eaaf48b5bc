/* Sets a team up, and keeps its members and its policy. Each call needs a desk that has one. Only
 * the database's owner may change anything, and the server journals each change. */

#pragma once

#include "desk/cpt-team.h"
#include "record/cpt-draft.h"
#include "store/shared/cpt-policy-table.h"

G_BEGIN_DECLS

/* Returns: (transfer none) (nullable): with CPT_ERROR_NOT_SET_UP on a lone desk. */
CptTeam *cpt_desk_require_team (CptDesk *desk, GError **error);

/* Creates or migrates the schema. */
void cpt_team_set_up_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_team_set_up_finish (GAsyncResult *result, GError **error);

void cpt_team_list_members_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                  gpointer user_data);
/* Returns: (transfer full) (nullable): of CptMember. */
GListModel *cpt_team_list_members_finish (GAsyncResult *result, GError **error);

/* With CPT_ROLE_NONE, it removes the member. */
void cpt_team_set_member_async (CptDesk *desk, const char *login, CptRole role, GAsyncReadyCallback callback,
                                gpointer user_data);
/* Returns: (transfer full) (nullable): the members, as they now are. */
GListModel *cpt_team_set_member_finish (GAsyncResult *result, GError **error);

void cpt_team_load_policy_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data);
/* Returns: (transfer full) (nullable) */
CptPolicy *cpt_team_load_policy_finish (GAsyncResult *result, GError **error);

/* @draft: checked, of a policy that was loaded. */
void cpt_team_save_policy_async (CptDesk *desk, CptDraft *draft, GAsyncReadyCallback callback,
                                 gpointer user_data);
/* Returns: (transfer full) (nullable): as it now is. */
CptPolicy *cpt_team_save_policy_finish (GAsyncResult *result, GError **error);

G_END_DECLS
