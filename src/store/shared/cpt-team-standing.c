#include "store/shared/cpt-team-standing.h"

#include "db/cpt-sql.h"

#define MOST_ERASURES 2000

void
cpt_desk_standing_clear (CptDeskStanding *self)
{
  g_free (self->team);
  g_free (self->mark);
  g_free (self->stamp);
  g_free (self->erasure_token);
  *self = (CptDeskStanding){ 0 };
}

void
cpt_team_standing_clear (CptTeamStanding *self)
{
  g_free (self->team);
  *self = (CptTeamStanding){ 0 };
}

gboolean
cpt_desk_standing_read (CptDeskStanding *self, CptTxn *desk, GError **error)
{
  g_autoptr (JsonNode) row =
      cpt_sql_query_row (desk, error,
                         "SELECT *, (SELECT last_event FROM journal_head) AS newest_event, "
                         "(SELECT stamp FROM lone_stamp) AS stamp FROM team_standing",
                         "");

  if (row == NULL)
    return *error == NULL && cpt_sql_fail_damaged (desk, error);
  cpt_desk_standing_clear (self);
  *self = (CptDeskStanding){
    .team = cpt_json_dup_text (row, "team"),
    .last_event = cpt_json_get_int (row, "last_event", 0),
    .newest_event = cpt_json_get_int (row, "newest_event", 0),
    .mark = cpt_json_dup_text (row, "mark"),
    .stamp = cpt_json_dup_text (row, "stamp"),
    .last_erasure = cpt_json_get_int (row, "last_erasure", 0),
    .erasure_token = cpt_json_dup_text (row, "erasure_token"),
  };
  return TRUE;
}

#define IS_MARKED(mark) "EXISTS (SELECT FROM arrivals WHERE key = arrival_key ('mark', " mark "))"

gboolean
cpt_team_standing_read (CptTeamStanding *self, CptTxn *server, const CptDeskStanding *desk, GError **error)
{
  /* clang-format off */
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      server, error,
      "SELECT identity, identity = $1 AND ($2 IS NULL OR " IS_MARKED ("$2") ") "
      "AND ($4 = 0 OR EXISTS (SELECT FROM erasures WHERE ordinal = $4 AND token = $5)) AS is_as_left, "
      "$3 = '' OR " IS_MARKED ("$3") " AS has_rows, (SELECT max (ordinal) FROM erasures) AS last_erasure, "
      "(SELECT CAST (value AS INTEGER) FROM policy WHERE name = 'retention-days') AS days, "
      "EXISTS (SELECT FROM cases WHERE closed_at < (SELECT cases_kept_since ())) AS has_expired_cases FROM team",
      "sssis", desk->team, desk->mark, desk->stamp, desk->last_erasure, desk->erasure_token);
  /* clang-format on */

  if (row == NULL)
    return *error == NULL && cpt_sql_fail_damaged (server, error);
  cpt_team_standing_clear (self);
  *self = (CptTeamStanding){
    .team = cpt_json_dup_text (row, "identity"),
    .is_as_left = cpt_json_get_boolean (row, "is_as_left", FALSE),
    .has_rows = desk->stamp != NULL && cpt_json_get_boolean (row, "has_rows", FALSE),
    .last_erasure = cpt_json_get_int (row, "last_erasure", 0),
    .retention_days = cpt_json_get_int (row, "days", 0),
    .has_expired_cases = cpt_json_get_boolean (row, "has_expired_cases", FALSE),
  };
  return TRUE;
}

gboolean
cpt_desk_standing_start (CptTxn *desk, const char *team, GError **error)
{
  /* A server that was restored has lost its latest erasures, so the desk brings those that it knows. */
  return cpt_sql_run (
             desk, error,
             "DELETE FROM lone_stamp WHERE EXISTS (SELECT 1 FROM team_standing, erased_customers WHERE team = $1)",
             "s", team) &&
         cpt_sql_run (desk, error, "REPLACE INTO team_standing VALUES (1, $1, 0, NULL, 0, NULL)", "s", team);
}

JsonNode *
cpt_team_erasures_list (CptTxn *server, const CptDeskStanding *desk, GError **error)
{
  return cpt_sql_query (server, error, "SELECT * FROM erasures WHERE ordinal > $1 ORDER BY ordinal LIMIT $2",
                        "ii", desk->last_erasure, (gint64) MOST_ERASURES);
}

gboolean
cpt_desk_standing_note_erasures (CptTxn *desk, const CptDeskStanding *before, JsonNode *erasures,
                                 GError **error)
{
  JsonNode *last = cpt_json_get_item (erasures, cpt_json_get_length (erasures) - 1);

  return cpt_sql_run (desk, error,
                      "UPDATE team_standing SET last_erasure = $1, erasure_token = $2, "
                      "last_event = iif (last_event = $3, (SELECT last_event FROM journal_head), last_event)",
                      "isi", cpt_json_get_int (last, "ordinal", 0), cpt_json_get_string (last, "token"),
                      before->newest_event) &&
         (before->stamp == NULL ||
          cpt_sql_run (desk, error, "REPLACE INTO lone_stamp VALUES (1, $1)", "s", before->stamp));
}

gint64
cpt_desk_count_unsettled_alone (CptTxn *desk, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      desk, error,
      "SELECT count (*) AS n FROM journal WHERE outcome IN ('sending', 'unknown', 'waiting') "
      "AND set_aside IS NULL AND NOT " CPT_ENTRY_WAS_BROUGHT,
      "");

  return cpt_json_get_int (row, "n", -1);
}
