/* Gives the team what a library had alone: its files in the order in which they came, then its choices and
 * names. The server decides what is new, so an arrival that was cut short is simply begun again. */

#include "store/library/team/cpt-replica.h"

typedef struct
{
  CptReplica *replica;
  CptDb *source;
  const CptReplicaPosition *position;
  char *origin;
  gboolean has_moved; /* another process has got there first */
  GArray *batch;      /* the ids of the files that were read last */
  gint64 last_file;
  GHashTable *team_ids; /* by the library's own */
} Arrival;

static void
arrival_clear (Arrival *self)
{
  g_free (self->origin);
  g_array_unref (self->batch);
  g_hash_table_unref (self->team_ids);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Arrival, arrival_clear)

/* Version 1 did not keep which file a deletion came with, so that goes with its account's last download. */
static gboolean
add_downloads (CptTxn *txn, gint64 file, JsonNode *described, GError **error)
{
  g_autoptr (JsonNode) downloads = cpt_sql_query (
      txn, error,
      "SELECT d.id, identity AS account, currency, closing_date, n_announced, n_read, d.number, d.name, d.holder, d.bank"
      " FROM downloads d JOIN accounts a ON a.id = d.account WHERE file = ? ORDER BY d.rowid",
      "i", file);

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (downloads); i++)
    {
      JsonNode *download = cpt_json_get_item (downloads, i);
      JsonNode *deletions = cpt_sql_query (
          txn, error,
          "SELECT transaction_id, booking_date, value_date, deleted_at, label, amount, decimals"
          " FROM downloads d JOIN reported_deletions r USING (account) WHERE d.id = ? AND iif (r.file IS NULL,"
          "  d.rowid = (SELECT max (rowid) FROM downloads WHERE account = d.account), r.file = d.file AND"
          "  d.rowid = (SELECT min (rowid) FROM downloads WHERE account = d.account AND file = d.file)) ORDER BY r.id",
          "s", cpt_json_get_string (download, "id"));

      if (deletions != NULL)
        cpt_json_set (download, "deletions", deletions);
      cpt_json_add (described, json_node_ref (download));
    }
  return *error == NULL;
}

static gboolean
add_file (CptTxn *txn, JsonNode *row, CptUpload *upload, GError **error)
{
  gint64 id = cpt_json_get_int (row, "id", 0);
  g_autoptr (CptAttachment) original = cpt_library_read_file (txn, id, error);
  g_autoptr (GListStore) companions = g_list_store_new (CPT_TYPE_ATTACHMENT);
  g_autoptr (JsonNode) others =
      original != NULL
          ? cpt_sql_query (txn, error, "SELECT id FROM files WHERE companion_of = ? ORDER BY id", "i", id)
          : NULL;

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (others); i++)
    {
      g_autoptr (CptAttachment) companion =
          cpt_library_read_file (txn, cpt_json_get_int (cpt_json_get_item (others, i), "id", 0), error);

      if (companion != NULL)
        g_list_store_append (companions, companion);
    }
  if (*error != NULL)
    return FALSE;

  JsonNode *file = cpt_upload_add (upload, original, G_LIST_MODEL (companions));
  cpt_json_set_string (file, "created_at", cpt_json_get_string (row, "imported_at"));
  return add_downloads (txn, id, cpt_json_get (file, "downloads"), error);
}

/* Returns: the next few files; NULL after the last. */
static gpointer
read_files (CptTxn *txn, gpointer data, GError **error)
{
  Arrival *self = data;
  g_autoptr (CptUpload) upload = cpt_upload_new ();

  g_array_set_size (self->batch, 0);
  self->has_moved = !cpt_replica_is_at (txn, self->position, error);
  while (!self->has_moved && !cpt_upload_is_full (upload))
    {
      g_autoptr (JsonNode) row =
          cpt_sql_query_row (txn, error,
                             "SELECT id, imported_at FROM files f WHERE id > ? AND +companion_of IS NULL"
                             " AND EXISTS (SELECT 1 FROM file_chunks WHERE file = f.id) ORDER BY id LIMIT 1",
                             "i", self->last_file);

      if (row == NULL || !add_file (txn, row, upload, error))
        break;
      self->last_file = cpt_json_get_int (row, "id", 0);
      g_array_append_val (self->batch, self->last_file);
    }
  return self->batch->len > 0 ? g_steal_pointer (&upload) : NULL;
}

static gboolean
bring_files (Arrival *self, GError **error)
{
  static const CptDbJob job = { CPT_DB_READ_CONCURRENT, read_files, NULL, (GDestroyNotify) cpt_upload_free };

  for (;;)
    {
      g_autoptr (CptUpload) upload = cpt_replica_run (self->replica, self->source, &job, self, error);
      g_autoptr (JsonNode) rows =
          upload != NULL ? cpt_upload_publish (upload, self->replica, self->origin, error) : NULL;

      if (rows == NULL)
        return *error == NULL;
      for (guint i = 0; i < self->batch->len; i++)
        g_hash_table_insert (self->team_ids, GSIZE_TO_POINTER (g_array_index (self->batch, gint64, i)),
                             GSIZE_TO_POINTER (cpt_json_get_int (cpt_json_get_item (rows, i), "file_id", 0)));
    }
}

/* Returns: whether the team has that file. */
static gboolean
renumber (const Arrival *self, JsonNode *pair, const char *side)
{
  gint64 id = GPOINTER_TO_SIZE (
      g_hash_table_lookup (self->team_ids, GSIZE_TO_POINTER (cpt_json_get_int (pair, side, 0))));

  cpt_json_set_int (pair, side, id);
  return id != 0;
}

/* Returns: one request, for both doors. */
static gpointer
read_choices_and_names (CptTxn *txn, gpointer data, GError **error)
{
  const Arrival *self = data;
  g_autoptr (JsonNode) pairs =
      cpt_replica_is_at (txn, self->position, error) ? cpt_replica_read_pairs (txn, error) : NULL;
  JsonNode *names = pairs != NULL ? cpt_sql_query (txn, error, "SELECT * FROM nicknames", "") : NULL;

  if (names == NULL)
    return NULL;

  JsonNode *request = cpt_json_new_object (), *added = cpt_json_new_array ();
  for (guint i = 0; i < cpt_json_get_length (pairs); i++)
    if (renumber (self, cpt_json_get_item (pairs, i), "winner_file") &&
        renumber (self, cpt_json_get_item (pairs, i), "loser_file"))
      cpt_json_add (added, json_node_ref (cpt_json_get_item (pairs, i)));
  cpt_json_set_string (request, "origin", self->origin);
  cpt_json_set (request, "add", added);
  cpt_json_set (request, "names", names);
  return request;
}

static gboolean
publish_if_any (Arrival *self, CptReplicaDoor door, JsonNode *request, const char *list, GError **error)
{
  G_GNUC_UNUSED g_autoptr (JsonNode) rows = cpt_json_get_length (cpt_json_get (request, list)) > 0
                                                ? cpt_replica_publish (self->replica, door, request, error)
                                                : NULL;

  return *error == NULL;
}

gboolean
cpt_replica_bring (CptReplica *replica, CptDb *source, const CptReplicaPosition *position, GError **error)
{
  static const CptDbJob job = { CPT_DB_READ_CONCURRENT, read_choices_and_names, NULL,
                                (GDestroyNotify) json_node_unref };
  g_auto (Arrival) self = { replica,
                            source,
                            position,
                            g_strconcat (g_get_user_name (), "@", g_get_host_name (), NULL),
                            .batch = g_array_new (FALSE, FALSE, sizeof (gint64)),
                            .team_ids = g_hash_table_new (NULL, NULL) };
  g_autoptr (JsonNode) request = bring_files (&self, error) && !self.has_moved
                                     ? cpt_replica_run (replica, source, &job, &self, error)
                                     : NULL;

  return *error == NULL && publish_if_any (&self, CPT_DOOR_CHOOSE, request, "add", error) &&
         publish_if_any (&self, CPT_DOOR_NAME, request, "names", error);
}
