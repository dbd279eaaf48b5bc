/* A desk's link to its team's server: who is signed in, whether the server answers, and what colleagues
 * change.
 *
 * Signal "changed": the state, its error or the member is another.
 *
 * Signal "notice" (text): a sentence for the agent, on something that joining met.
 *
 * Signal "news::TOPIC", once it is watched: someone has changed those records, so read them again. That may
 * be this desk itself, and it may be told twice. Every topic is told after a lost connection. They are
 * approvals, books, callbacks, cases, decisions, erasures, followed, library, links, marks, members, notes,
 * policy and presence. The journal has its own signal, which tells only the latest entries: so "missed" is
 * told then too, and only then. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/shared/cpt-member-table.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_TEAM_CONNECTING,
  CPT_TEAM_ONLINE,
  CPT_TEAM_AWAY,
  CPT_TEAM_SIGNED_OUT, /* no login, or one that was refused */
  CPT_TEAM_REFUSED,    /* not a member, a schema of another version, a wrong address… */
} CptTeamState;

typedef enum
{
  CPT_TEAM_RIGHT_CHANGE,  /* to a service or to the shared store */
  CPT_TEAM_RIGHT_APPROVE, /* a colleague's request */
  CPT_TEAM_RIGHT_MANAGE,  /* members and the policy */
} CptTeamRight;

#define CPT_TYPE_TEAM (cpt_team_get_type ())
G_DECLARE_FINAL_TYPE (CptTeam, cpt_team, CPT, TEAM, GObject)

/* For the desk, which owns it. */
CptTeam *cpt_team_new (CptDesk *desk);
/* Returns: (transfer none) */
CptDb *cpt_team_get_db (CptTeam *self);
/* Makes each change of @client wait until the desk has joined. */
void cpt_team_guard (CptTeam *self, CptClient *client);

/* Returns: (transfer none) (nullable): NULL for a desk that works alone. */
CptTeam *cpt_desk_get_team (CptDesk *desk);

/* Connects @callback to "news::@topic" for as long as @object lives, swapped. A lone desk has only
 * cpt_desk_announce().
 */
void cpt_desk_follow_news (CptDesk *desk, const char *topic, GCallback callback, gpointer object);

/* Whether whoever is signed in made or granted @entry. On a lone desk, every entry is theirs. */
gboolean cpt_desk_is_own_entry (CptDesk *desk, CptJournalEntry *entry);

CptTeamState cpt_team_get_state (CptTeam *self);

/* Returns: (transfer none) (nullable): why it is not online. */
const GError *cpt_team_get_error (CptTeam *self);

/* Returns: (transfer none) (nullable): whoever is signed in, as last read. It stays while the server is away.
 */
CptMember *cpt_team_get_member (CptTeam *self);

/* A name for this process, among those of the team. */
const char *cpt_team_get_process (CptTeam *self);

/* What the window may offer, by the role as last read; the server has the last word. @self: (nullable): a
 * lone desk may change anything. Fails with CPT_ERROR_FORBIDDEN and the reason. */
gboolean cpt_team_check_right (CptTeam *self, CptTeamRight right, GError **error);

/* For work that nobody asked for: whether the server answers and the role may change things. @self:
 * (nullable): a lone desk can. */
gboolean cpt_team_can_write (CptTeam *self);

/* Reads who is signed in, and catches up with the team. The state follows from how it ends. */
void cpt_team_join_async (CptTeam *self, GAsyncReadyCallback callback, gpointer user_data);

/* Joins with another login, which is kept for this run. @login, @password: (nullable) */
void cpt_team_sign_in_async (CptTeam *self, const char *login, const char *password,
                             GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_team_join_async() and cpt_team_sign_in_async(). */
gboolean cpt_team_join_finish (GAsyncResult *result, GError **error);

/* For the window: listens until the desk closes, and joins each time that the server is back. */
void cpt_team_watch (CptTeam *self);

G_END_DECLS
