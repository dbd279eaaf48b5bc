/* What a choice does depends on the files that are there, and one of them may be removed before another desk
 * replays it. So the team is given its effect, and not the choice itself. */

#include "store/library/team/cpt-replica.h"

typedef struct
{
  CptLibraryChoice choice;
  gint64 id;
} Choice;

JsonNode *
cpt_replica_read_pairs (CptTxn *txn, GError **error)
{
  return cpt_sql_query (
      txn, error,
      "SELECT p.id, w.file AS winner_file, w.id - (SELECT min (id) FROM statements WHERE file = w.file) AS winner_place,"
      " l.file AS loser_file, l.id - (SELECT min (id) FROM statements WHERE file = l.file) AS loser_place"
      " FROM preferences p JOIN statements w ON w.id = winner JOIN statements l ON l.id = loser ORDER BY p.id",
      "");
}

/* New pairs come last. So those of @after that are in @before, in order, have stayed. */
static void
compare_pairs (JsonNode *before, JsonNode *after, JsonNode *request)
{
  JsonNode *dropped = cpt_json_new_array (), *added = cpt_json_new_array ();
  guint n_kept = 0;

  for (guint i = 0; i < cpt_json_get_length (before); i++)
    if (n_kept < cpt_json_get_length (after) &&
        cpt_json_equal (cpt_json_get_item (before, i), cpt_json_get_item (after, n_kept)))
      n_kept++;
    else
      cpt_json_add (dropped, json_node_ref (cpt_json_get_item (before, i)));
  for (guint i = n_kept; i < cpt_json_get_length (after); i++)
    cpt_json_add (added, json_node_ref (cpt_json_get_item (after, i)));
  cpt_json_set (request, "drop", dropped);
  cpt_json_set (request, "add", added);
}

static gpointer
draft (CptTxn *txn, gpointer data, GError **error)
{
  const Choice *choice = data;
  CptReplicaPosition position;
  g_autoptr (JsonNode) before =
      cpt_replica_read_position (txn, &position, error) ? cpt_replica_read_pairs (txn, error) : NULL;
  gint64 file = before != NULL && cpt_sql_exec (txn, "SAVEPOINT draft", error)
                    ? cpt_library_choose_side (txn, choice->choice, choice->id, error)
                    : 0;
  g_autoptr (JsonNode) after = file != 0 ? cpt_replica_read_pairs (txn, error) : NULL;

  if (after == NULL || !cpt_sql_exec (txn, "ROLLBACK TO draft", error))
    return NULL;

  JsonNode *request = cpt_json_new_object ();
  cpt_json_set_int (request, "file", file);
  cpt_json_set_int (request, "seen", position.change);
  compare_pairs (before, after, request);
  return request;
}

JsonNode *
cpt_replica_draft_choice (CptReplica *self, CptLibraryChoice choice, gint64 id, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, draft, NULL, (GDestroyNotify) json_node_unref };

  return cpt_replica_run (self, self->local, &job, &(Choice){ choice, id }, error);
}
