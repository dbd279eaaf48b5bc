/* How far a desk has come with its team: what it has brought, and which of the team's erasures it has made.
 * It blocks. A parameter is named after the database that it is a transaction of. */

#pragma once

#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* A condition on a row of the table journal in desk.db: the team has it as it now stands. */
#define CPT_ENTRY_WAS_BROUGHT                                                                                \
  "NOT EXISTS (SELECT 1 FROM journal_events, team_standing WHERE entry = journal.id "                        \
  "AND journal_events.id > team_standing.last_event)"

/* As desk.db has it. Each text is (nullable). */
typedef struct
{
  char *team;
  gint64 last_event;
  gint64 newest_event;
  char *mark;
  char *stamp;
  gint64 last_erasure;
  char *erasure_token;
} CptDeskStanding;

/* What the server says to that. */
typedef struct
{
  char *team;
  gboolean is_as_left; /* the same team, which has forgotten nothing of the desk's journal and erasures */
  gboolean has_rows;   /* of the desk's other tables */
  gint64 last_erasure;
  guint retention_days;
  gboolean has_expired_cases;
} CptTeamStanding;

void cpt_desk_standing_clear (CptDeskStanding *self);
void cpt_team_standing_clear (CptTeamStanding *self);

/* Both replace what @self held. */
gboolean cpt_desk_standing_read (CptDeskStanding *self, CptTxn *desk, GError **error);
gboolean cpt_team_standing_read (CptTeamStanding *self, CptTxn *server, const CptDeskStanding *desk,
                                 GError **error);

/* Starts from nothing with @team. */
gboolean cpt_desk_standing_start (CptTxn *desk, const char *team, GError **error);

/* Returns: (transfer full) (nullable): the next erasures after those that @desk has made. Each has its
 * "ordinal", and a "customer" with "digests" or a "payment" with "keeps_own_side". */
JsonNode *cpt_team_erasures_list (CptTxn *server, const CptDeskStanding *desk, GError **error);

/* Once @erasures are made, in the transaction in which @before was read. What they changed is nothing new to
 * bring. */
gboolean cpt_desk_standing_note_erasures (CptTxn *desk, const CptDeskStanding *before, JsonNode *erasures,
                                          GError **error);

/* Returns: how many unsettled entries no team has; -1 with @error. */
gint64 cpt_desk_count_unsettled_alone (CptTxn *desk, GError **error);

G_END_DECLS
